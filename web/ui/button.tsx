import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Tooltip } from './tooltip';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'plain' | 'quiet' | 'danger';
  icon?: LucideIcon;
  small?: boolean;
}

export function Button({ variant = 'plain', icon: Icon, small, className = '', children, ...rest }: ButtonProps) {
  return (
    <button type="button" className={`button ${variant} ${small ? 'small' : ''} ${className}`} {...rest}>
      {Icon && <Icon size={small ? 14 : 16} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** Its name for screen readers, and its tooltip. */
  label: string;
  keys?: string;
  pressed?: boolean;
}

export function IconButton({ label, keys, pressed, variant = 'quiet', className = '', ...rest }: IconButtonProps) {
  return (
    <Tooltip text={label} keys={keys}>
      <Button
        variant={variant}
        className={`icon-only ${className}`}
        aria-label={label}
        aria-pressed={pressed}
        {...rest}
      />
    </Tooltip>
  );
}
