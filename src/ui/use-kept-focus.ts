import { type FocusEvent, useLayoutEffect, useRef } from 'react';

interface FocusHandlers {
  onFocus(event: FocusEvent): void;
  onBlur(): void;
}

/**
 * Handlers for an element whose buttons may go once they are pressed. When a render removes the one that has the
 * focus, the focus moves to `heir`, a selector inside the element.
 */
export function useKeptFocus(heir: string): FocusHandlers {
  const held = useRef<{ target: Element; within: Element }>(undefined);
  useLayoutEffect(() => {
    if (!held.current || held.current.target.isConnected) return;
    const { within } = held.current;
    held.current = undefined;
    if (document.activeElement === document.body)
      within.querySelector<HTMLElement>(heir)?.focus({ preventScroll: true });
  });
  return {
    onFocus({ target, currentTarget }) {
      held.current = { target, within: currentTarget };
    },
    onBlur() {
      held.current = undefined;
    },
  };
}
