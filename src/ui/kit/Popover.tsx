import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { Button, type ButtonLook } from './Button.tsx';
import './Popover.css';

export interface PopoverProps extends ButtonLook {
  label: string;
  /** Leaves the label to the tooltip and to screen readers. */
  iconOnly?: boolean;
  /** Which edge of the button the panel lines up with. */
  align?: 'start' | 'end';
  role?: 'dialog' | 'menu';
  children(close: () => void): ReactNode;
}

const SCREEN_MARGIN = 8;

/** Moves a panel sideways by as much as it would stick out of the window. */
function keepOnScreen(panel: HTMLElement): void {
  panel.style.translate = '';
  const { left, right } = panel.getBoundingClientRect();
  const roomRight = document.documentElement.clientWidth - SCREEN_MARGIN - right;
  panel.style.translate = `${Math.max(SCREEN_MARGIN - left, Math.min(0, roomRight))}px`;
}

/** A button that opens a panel below itself, until Escape, or a click or the focus goes elsewhere. */
export function Popover({
  label,
  iconOnly,
  align = 'start',
  role = 'dialog',
  children,
  ...look
}: PopoverProps): ReactElement {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = panel.current;
    if (!open || !element) return undefined;
    keepOnScreen(element);
    // What it holds may still be loading.
    const observer = new ResizeObserver(() => keepOnScreen(element));
    observer.observe(element);
    return () => observer.disconnect();
  }, [open]);

  useEffect(() => {
    if (!open) return undefined;
    panel.current?.querySelector<HTMLElement>(':is(input, select, button):enabled')?.focus();
    const closeIfOutside = ({ target }: Event): void => {
      if (!button.current?.parentElement?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    document.addEventListener('pointerdown', closeIfOutside, { signal: listening.signal });
    document.addEventListener('focusin', closeIfOutside, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);

  function close(): void {
    setOpen(false);
    button.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close();
  }

  const panelProps = { role, 'aria-label': label, onKeyDown };
  return (
    <div className="popover">
      <Button
        {...look}
        ref={button}
        aria-label={iconOnly ? label : undefined}
        aria-haspopup={role}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {!iconOnly && label}
      </Button>
      {open && (
        <div ref={panel} className="popover-panel" data-align={align} {...panelProps}>
          {children(close)}
        </div>
      )}
    </div>
  );
}
