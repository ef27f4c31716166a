import type { ComponentProps, ReactElement } from 'react';
import { Icon, type IconName } from './Icon.tsx';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: IconName;
  /** For a button that shows only its icon: its name and its tooltip. */
  readonly label?: string;
  readonly tone?: 'primary' | 'plain' | 'quiet' | 'danger';
}

export function Button({ icon, label, tone, className = '', children, ...rest }: ButtonProps): ReactElement {
  const classes = `button ${tone ?? (label ? 'quiet' : 'plain')} ${label ? 'square' : ''} ${className}`;
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}
