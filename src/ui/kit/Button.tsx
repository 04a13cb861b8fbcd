import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import './Button.css';

export interface ButtonLook {
  variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
  /** A button that has only an icon needs an `aria-label`. */
  icon?: LucideIcon;
}

export function Button({
  variant = 'secondary',
  icon: Icon,
  children,
  ...rest
}: ButtonLook & ComponentProps<'button'>): ReactElement {
  return (
    <button
      type="button"
      className="button"
      data-variant={variant}
      title={
        rest['aria-label'] ??
        (variant === 'quiet' && typeof children === 'string' ? children : undefined)
      }
      {...rest}
    >
      {Icon && <Icon />}
      {children && <span>{children}</span>}
    </button>
  );
}

/** A link that looks like a button. */
export function ButtonLink({
  variant = 'secondary',
  icon: Icon,
  children,
  ...rest
}: ButtonLook & ComponentProps<'a'>): ReactElement {
  return (
    <a className="button" data-variant={variant} {...rest}>
      {Icon && <Icon />}
      <span>{children}</span>
    </a>
  );
}
