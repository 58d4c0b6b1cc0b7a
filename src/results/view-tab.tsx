import { Tabs } from 'radix-ui';
import type { MouseEvent, ReactNode } from 'react';

/**
 * Focuses a pressed tab without a focus ring. Radix focuses it by script, which shows the ring on a visit's first
 * click.
 */
function focusWithoutRing({ currentTarget }: MouseEvent<HTMLElement>): void {
  currentTarget.focus({ focusVisible: false });
}

export function ViewTab({ view, children }: { readonly view: string; readonly children: ReactNode }): ReactNode {
  return (
    <Tabs.Trigger value={view} className="output-tab" onMouseDown={focusWithoutRing}>
      {children}
    </Tabs.Trigger>
  );
}
