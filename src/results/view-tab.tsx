import { Tabs } from 'radix-ui';
import type { MouseEvent, ReactNode } from 'react';

/** Radix focuses a pressed tab by script, and a browser rings that if it is the visit's first click. */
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
