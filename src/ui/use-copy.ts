import { useEffect, useState } from 'react';

const MESSAGE_MILLISECONDS = 6000;

interface Copier {
  /** How the latest copy went, for a status line. Empty when there is nothing to say. */
  readonly message: string;
  copy(what: string, text: Promise<string>): Promise<void>;
}

async function writeClipboard(text: Promise<string>): Promise<void> {
  // Safari allows a write only during the key press or click, so it is handed the text as a promise.
  const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  const [made, written] = await Promise.allSettled([blob, write()]);
  if (made.status === 'rejected') throw made.reason;
  if (written.status === 'rejected') throw new Error('Allow this page to use the clipboard, then try again.');
}

export function useCopy(): Copier {
  const [outcome, setOutcome] = useState({ message: '', done: false });

  useEffect(() => {
    if (!outcome.done) return undefined;
    const timer = setTimeout(() => setOutcome({ message: '', done: false }), MESSAGE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(what: string, text: Promise<string>): Promise<void> {
    setOutcome({ message: 'Copying…', done: false });
    try {
      await writeClipboard(text);
      setOutcome({ message: `Copied ${what}`, done: true });
    } catch (error) {
      setOutcome({ message: `Not copied. ${error instanceof Error ? error.message : error}`, done: true });
    }
  }

  return { message: outcome.message, copy };
}
