/** The same content in several media types, of which a program that pastes takes the one it likes best. */
export interface ClipboardFlavours {
  readonly 'text/plain': Promise<string>;
  readonly 'text/html'?: Promise<string>;
}

/**
 * Writes to the clipboard. Call it during a click or key press. If the browser wants another before it will write,
 * `onWaiting` is called, and the promise stays open until the user makes one.
 */
export async function writeClipboard(flavours: ClipboardFlavours, onWaiting: () => void): Promise<void> {
  const entries: [string, Promise<string>][] = Object.entries(flavours);
  const blobs = entries.map(([type, text]) => [type, text.then((part) => new Blob([part], { type }))] as const);
  // Safari allows a write only during the key press or click, so it is handed the content as promises.
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  const [texts, isWritten] = await Promise.all([
    Promise.all(entries.map(async ([type, text]) => [type, await text] as const)),
    write().then(
      () => true,
      () => false,
    ),
    ...blobs.map(([, blob]) => blob),
  ]);
  // A page served over plain HTTP has no `navigator.clipboard`, and a frame may be denied it.
  if (!isWritten) await (await import('./copy-command.ts')).copyByCommand(texts, onWaiting);
}
