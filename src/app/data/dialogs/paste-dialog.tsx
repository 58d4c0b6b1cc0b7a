import { type FormEvent, type ReactNode, useRef, useState } from 'react';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { useAttempt } from '../../../ui/use-attempt.tsx';
import { datasetName } from '../../../workspace/dataset-name.ts';
import type { Playground } from '../../playground.ts';

export function PasteDialog({ playground: { data } }: { readonly playground: Playground }): ReactNode {
  const [name, setName] = useState(() => data.freeName('pasted'));
  const text = useRef<HTMLTextAreaElement>(null);
  const { busy, problem, attempt } = useAttempt();

  function submit(event: FormEvent): void {
    event.preventDefault();
    void attempt(async () => {
      await data.addOrReject(
        { data: new Blob([text.current?.value ?? '']), fileName: name, options: {} },
        datasetName(name),
      );
      data.showDialog(undefined);
    });
  }

  return (
    <Dialog title="Paste data" onClose={() => data.showDialog(undefined)}>
      <form className="dialog-group" onSubmit={submit}>
        <label className="labelled">
          JSON, CSV, cells from a spreadsheet, or log lines
          <textarea ref={text} className="text-input" rows={12} spellCheck={false} required data-autofocus />
        </label>
        {problem}
        <div className="dialog-row">
          <label className="labelled grow">
            Name
            <input className="text-input" required value={name} onChange={(event) => setName(event.target.value)} />
          </label>
          <Button variant="primary" type="submit" disabled={busy}>
            Load
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
