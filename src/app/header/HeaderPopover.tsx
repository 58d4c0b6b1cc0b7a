import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';

interface HeaderPopoverProps {
  readonly trigger: ReactNode;
  readonly title: string;
  readonly children: ReactNode;
}

export function HeaderPopover({ trigger, title, children }: HeaderPopoverProps): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Content className="floating popover" aria-label={title} align="end" sideOffset={6} collisionPadding={8}>
        <h2>{title}</h2>
        {children}
      </Popover.Content>
    </Popover.Root>
  );
}
