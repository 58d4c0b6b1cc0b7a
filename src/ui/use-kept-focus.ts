import { type FocusEvent, useLayoutEffect, useRef } from 'react';

interface FocusHandlers {
  onFocus(event: FocusEvent): void;
  onBlur(): void;
}

/**
 * Returns focus handlers for an element whose buttons may disappear when pressed. When a render removes the one that
 * has the focus, the focus moves to `fallback`, a selector inside the element.
 */
export function useKeptFocus(fallback: string): FocusHandlers {
  const focused = useRef<{ target: Element; within: Element }>(undefined);
  useLayoutEffect(() => {
    if (!focused.current || focused.current.target.isConnected) return;
    const { within } = focused.current;
    focused.current = undefined;
    if (document.activeElement === document.body)
      within.querySelector<HTMLElement>(fallback)?.focus({ preventScroll: true });
  });
  return {
    onFocus({ target, currentTarget }) {
      focused.current = { target, within: currentTarget };
    },
    onBlur() {
      focused.current = undefined;
    },
  };
}
