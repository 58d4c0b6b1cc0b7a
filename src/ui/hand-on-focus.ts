/** Where a dialog starts, or else the open tab. Not the editor, which would raise a phone's keyboard. */
const HEIR = '[data-autofocus], [role=tab][aria-selected=true], [aria-current=true]';

/** The ref of an element that may go while it has the focus, which then stays in that part of the page. */
export function handOnFocus(element: HTMLElement | null): () => void {
  return () => {
    if (!element?.contains(document.activeElement)) return;
    const part = element.closest('dialog, section, main');
    // By then the element has gone, and whatever its button did may have taken the focus.
    queueMicrotask(() => {
      if (document.activeElement === document.body) part?.querySelector<HTMLElement>(HEIR)?.focus();
    });
  };
}
