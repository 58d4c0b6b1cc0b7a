import { type ReactNode, useEffect } from 'react';
import { onDemand } from '../../ui/on-demand.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { DropTarget } from './drop-target.tsx';

const DataDialogs = onDemand(async () => (await import('./dialogs/data-dialogs.tsx')).DataDialogs);

/** A query opens in a tab. Anything else, and all text if the parser cannot be fetched, becomes a dataset. */
async function pasteText({ tabs, data }: Playground, text: string): Promise<void> {
  const parser = await import('./is-query.ts').catch(() => undefined);
  if (parser?.isQuery(text)) await tabs.open(text);
  else await data.addFiles([new File([text], data.freeName('pasted'))]);
}

/** Makes the whole page take data that is dropped or pasted, and holds the dialogs about data. */
export function WaysIn({ playground }: { readonly playground: Playground }): ReactNode {
  const { data } = playground;
  const { dialog } = useStore(data);

  useEffect(() => {
    function onPaste({ target, clipboardData }: ClipboardEvent): void {
      const isTyping = target instanceof Element && target.closest('input:not([type=file]), textarea, .cm-editor');
      if (isTyping || !clipboardData || document.querySelector('dialog[open], [role=dialog]')) return;
      const text = clipboardData.getData('text/plain');
      // A spreadsheet copies a picture of its cells along with their text.
      const files = [...clipboardData.files].filter(({ type }) => !type.startsWith('image/'));
      if (files.length > 0) void data.addFiles(files);
      else if (text.trim()) void pasteText(playground, text);
    }
    window.addEventListener('paste', onPaste);
    return () => window.removeEventListener('paste', onPaste);
  }, [playground, data]);

  return (
    <>
      <DropTarget onFiles={(files) => data.addFiles(files)} />
      {dialog && <DataDialogs playground={playground} dialog={dialog} />}
    </>
  );
}
