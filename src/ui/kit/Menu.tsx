import type { LucideIcon } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { Popover, type PopoverProps } from './Popover.tsx';
import './Menu.css';

export interface MenuItem {
  label: string;
  /** A second, quieter line. */
  hint?: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect(): void;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const menu = event.currentTarget.parentElement;
  const items = [...(menu?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  const at = items.indexOf(event.currentTarget);
  const targets: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  items.at(target % items.length)?.focus();
}

export function Menu({
  items,
  align = 'end',
  ...button
}: Omit<PopoverProps, 'children' | 'role'> & { items: MenuItem[] }): ReactElement {
  return (
    <Popover {...button} align={align} role="menu">
      {(close) =>
        items.map(({ label, hint, icon: Icon, disabled, onSelect }) => (
          <button
            key={label}
            type="button"
            role="menuitem"
            className="menu-item"
            tabIndex={-1}
            disabled={disabled}
            onKeyDown={moveFocus}
            onClick={() => {
              close();
              onSelect();
            }}
          >
            {Icon && <Icon />}
            <span>
              {label}
              {hint && <small>{hint}</small>}
            </span>
          </button>
        ))
      }
    </Popover>
  );
}
