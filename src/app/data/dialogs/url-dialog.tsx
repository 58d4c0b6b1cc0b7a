import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { formatBytes } from '../../../common/wording.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { useAttempt } from '../../../ui/use-attempt.tsx';
import { datasetName } from '../../../workspace/dataset-name.ts';
import type { Playground } from '../../playground.ts';
import { fetchSource } from '../fetch-source.ts';

export function UrlDialog({ playground: { data } }: { readonly playground: Playground }): ReactNode {
  const [address, setAddress] = useState('');
  const [received, setReceived] = useState('');
  const download = useRef<AbortController>(undefined);
  const { busy, problem, attempt } = useAttempt();
  useEffect(() => () => download.current?.abort(), []);

  function submit(event: FormEvent): void {
    event.preventDefault();
    download.current = new AbortController();
    const { signal } = download.current;
    setReceived('');
    void attempt(async () => {
      const source = await fetchSource(address, { signal, onProgress: (bytes) => setReceived(formatBytes(bytes)) });
      void data.add(source, { name: datasetName(source.fileName), replaces: 'namesake' });
    });
  }

  return (
    <Dialog title="Load from a URL" onClose={() => data.showDialog(undefined)}>
      <form className="dialog-group" onSubmit={submit}>
        <div className="dialog-row">
          <label className="labelled grow">
            Address of the file
            <input
              className="text-input"
              inputMode="url"
              placeholder="https://example.com/logs.ndjson"
              spellCheck={false}
              required
              data-autofocus
              value={address}
              onChange={(event) => setAddress(event.target.value)}
            />
          </label>
          <Button variant="primary" type="submit" disabled={busy}>
            Load
          </Button>
        </div>
        {problem}
        <p className="muted">
          {busy
            ? `Downloading… ${received}`
            : 'This browser downloads the file once, without cookies, and keeps a copy. Nothing of yours is sent.'}
        </p>
      </form>
    </Dialog>
  );
}
