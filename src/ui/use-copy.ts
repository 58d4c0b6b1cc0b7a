import { useEffect, useRef, useState } from 'react';
import { type ClipboardFlavours, writeClipboard } from './clipboard.ts';

const MESSAGE_MILLISECONDS = 6000;

interface Copier {
  /** The status of the latest copy, for a status line. It is empty when there is nothing to say. */
  readonly message: string;
  /** Copies text, or several flavours of it. `what` completes the message "Copied …". */
  copy(what: string, content: Promise<string> | ClipboardFlavours): Promise<void>;
}

/** Copies to the clipboard and reports how that went. Every Copy button uses it. */
export function useCopy(): Copier {
  const [status, setStatus] = useState({ message: '', isFinal: false });
  const latestCopy = useRef(0);

  useEffect(() => {
    if (!status.isFinal) return undefined;
    const timer = setTimeout(() => setStatus({ message: '', isFinal: false }), MESSAGE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [status]);

  async function copy(what: string, content: Promise<string> | ClipboardFlavours): Promise<void> {
    const thisCopy = ++latestCopy.current;
    function report(message: string, isFinal = false): void {
      if (thisCopy === latestCopy.current) setStatus({ message, isFinal });
    }
    report('Copying…');
    try {
      const flavours = content instanceof Promise ? { 'text/plain': content } : content;
      await writeClipboard(flavours, () => report('Click anywhere to finish copying'));
      report(`Copied ${what}`, true);
    } catch (error) {
      report(`Not copied. ${error instanceof Error ? error.message : error}`, true);
    }
  }

  return { message: status.message, copy };
}
