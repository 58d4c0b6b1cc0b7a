import { DropdownMenu, Popover } from 'radix-ui';
import { type ReactNode, useRef } from 'react';
import type { MenuItem, MenuProps } from './menu.tsx';
import type { PopoverProps } from './popover.tsx';

const PLACEMENT = { sideOffset: 6, collisionPadding: 8 };

export function OpenMenu({ trigger, className, align, groups }: MenuProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);

  function choose({ act }: MenuItem): void {
    // A dialog gives the focus back to where it was, and the menu will be gone by then.
    button.current?.focus();
    act();
  }

  const entry = (item: MenuItem): ReactNode => (
    <DropdownMenu.Item
      key={item.label}
      className="menu-item"
      textValue={item.label}
      disabled={item.disabled}
      onSelect={() => choose(item)}
    >
      <div>{item.label}</div>
      {item.detail && (
        <div className="menu-detail ellipsis muted" aria-hidden>
          {item.detail}
        </div>
      )}
    </DropdownMenu.Item>
  );

  return (
    <DropdownMenu.Root modal={false} defaultOpen>
      <DropdownMenu.Trigger ref={button} asChild>
        {trigger}
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className={`floating ${className}`} align={align} {...PLACEMENT} loop>
        {groups.map(({ heading, items }) => (
          <DropdownMenu.Group key={items[0].label} aria-label={heading}>
            {heading && (
              <DropdownMenu.Label className="menu-heading" aria-hidden>
                {heading}
              </DropdownMenu.Label>
            )}
            {items.map(entry)}
          </DropdownMenu.Group>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function OpenPopover({ trigger, title, children }: PopoverProps): ReactNode {
  return (
    <Popover.Root defaultOpen>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Content className="floating popover" aria-label={title} align="end" {...PLACEMENT}>
        <h2>{title}</h2>
        {children}
      </Popover.Content>
    </Popover.Root>
  );
}
