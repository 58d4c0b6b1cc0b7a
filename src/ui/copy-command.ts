const WAIT_MILLISECONDS = 30_000;

type Texts = readonly (readonly [mediaType: string, text: string])[];

/** Ends the wait of the copy before this one, which must not overwrite a later copy. */
let stopWaiting: (() => void) | undefined;

/** Runs the browser's Copy command with this content in place of the selection, and says whether it was allowed. */
function runCopyCommand(texts: Texts): boolean {
  let isCopied = false;
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  // Without a selection, Safari enables the command only if this event is cancelled.
  addEventListener('beforecopy', (event) => event.preventDefault(), options);
  addEventListener(
    'copy',
    (event) => {
      event.preventDefault();
      event.stopImmediatePropagation();
      for (const [type, text] of texts) event.clipboardData?.setData(type, text);
      isCopied = event.clipboardData !== null;
    },
    options,
  );
  const isAllowed = document.execCommand('copy');
  listeners.abort();
  return isAllowed && isCopied;
}

/**
 * Copies through `execCommand`, which needs no secure context and no permission. A browser allows it only for a few
 * seconds after a click or key press, so content that took longer to prepare is copied at the user's next one.
 */
export async function copyByCommand(texts: Texts, onWaiting: () => void): Promise<void> {
  stopWaiting?.();
  if (runCopyCommand(texts)) return;
  onWaiting();
  const listeners = new AbortController();
  const isCopied = await new Promise<boolean>((resolve) => {
    stopWaiting = () => resolve(false);
    setTimeout(stopWaiting, WAIT_MILLISECONDS);
    // Escape and the modifier keys do not count as a key press.
    const retry = (): void => {
      if (runCopyCommand(texts)) resolve(true);
    };
    for (const type of ['click', 'keydown']) addEventListener(type, retry, { capture: true, signal: listeners.signal });
  });
  listeners.abort();
  if (!isCopied) throw new Error('The browser did not allow it. Try again.');
}
