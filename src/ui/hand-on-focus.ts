/**
 * Selects the element that takes over the focus: a dialog's first control, or the open tab. It is never the editor,
 * which would raise a phone's keyboard.
 */
const FOCUS_FALLBACK = '[data-autofocus], [role=tab][aria-selected=true], [aria-current=true]';

/**
 * A ref for an element that may be removed while it has the focus. The focus then stays in the same part of the page.
 */
export function handOnFocus(element: HTMLElement | null): () => void {
  return () => {
    if (!element?.contains(document.activeElement)) return;
    const part = element.closest('dialog, section, main');
    // By the microtask, the element is gone, and its button's action may have moved the focus already.
    queueMicrotask(() => {
      if (document.activeElement === document.body) part?.querySelector<HTMLElement>(FOCUS_FALLBACK)?.focus();
    });
  };
}
