import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { moveFocus } from './arrow-keys.ts';
import { Button, type ButtonProps } from './Button.tsx';
import { Icon } from './Icon.tsx';

export interface MenuItem {
  readonly label: string;
  readonly perform: () => void;
  /** Makes it a setting that is on or off. */
  readonly checked?: boolean;
  readonly hint?: string;
  readonly disabled?: boolean;
}

interface MenuProps extends ButtonProps {
  readonly label: string;
  /** A line is drawn between groups. */
  readonly groups: readonly (readonly MenuItem[])[];
}

const MARGIN = 6;

export function Menu({ groups, icon = 'more', ...button }: MenuProps): ReactElement {
  const id = useId();
  const trigger = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);

  useLayoutEffect(() => {
    if (!isOpen || !menu.current || !trigger.current) return;
    placeBeside(menu.current, trigger.current.getBoundingClientRect());
    menu.current.querySelector<HTMLElement>('button:enabled')?.focus();
  }, [isOpen]);

  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Tab') menu.current?.hidePopover();
    else moveFocus(event, 'button:enabled', 'column');
  };

  const item = ({ label, perform, checked, hint, disabled }: MenuItem): ReactElement => (
    <button
      key={label}
      role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={checked}
      disabled={disabled}
      tabIndex={-1}
      onClick={() => {
        menu.current?.hidePopover();
        perform();
      }}
    >
      {label}
      {checked && <Icon name="check" />}
      {hint && <small aria-hidden="true">{hint}</small>}
    </button>
  );

  return (
    <span className="menu-anchor" onClick={(event) => event.stopPropagation()}>
      <Button
        {...button}
        ref={trigger}
        icon={icon}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={isOpen}
      />
      <div
        ref={menu}
        id={id}
        popover="auto"
        className="menu"
        role="menu"
        aria-label={button.label}
        onToggle={(event) => setOpen(event.newState === 'open')}
        onKeyDown={onKeyDown}
      >
        {isOpen &&
          groups.map((group, index) => (
            <div key={index} role="group">
              {group.map(item)}
            </div>
          ))}
      </div>
    </span>
  );
}

/** Below the anchor where there is room, and always on the screen. */
function placeBeside({ style, offsetWidth, offsetHeight }: HTMLElement, anchor: DOMRect): void {
  const fitsBelow = anchor.bottom + offsetHeight + 2 * MARGIN < innerHeight;
  const fitsRight = anchor.left + offsetWidth + MARGIN < innerWidth;
  style.top = `${Math.max(MARGIN, fitsBelow ? anchor.bottom + MARGIN : anchor.top - offsetHeight - MARGIN)}px`;
  style.left = `${Math.max(MARGIN, fitsRight ? anchor.left : anchor.right - offsetWidth)}px`;
}
