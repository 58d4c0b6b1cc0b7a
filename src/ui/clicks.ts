import type { MouseEvent } from 'react';

/**
 * A click handler for a button that takes its item out of a list. It ignores the second click of a double click, which
 * lands on the item that has moved into that place.
 */
export function firstClickOnly(act: () => unknown): (event: MouseEvent) => void {
  return (event) => {
    event.stopPropagation();
    if (event.detail <= 1) act();
  };
}
