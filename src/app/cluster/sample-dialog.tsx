import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { fetchSample, type SampleSource } from '../../cluster/sample.ts';
import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useAttempt } from '../../ui/use-attempt.tsx';
import { datasetName, isDatasetName } from '../../workspace/dataset-name.ts';
import type { Playground } from '../playground.ts';
import { useVisibleDatasets } from '../tabs/use-active-tab.ts';
import type { Cluster } from './cluster.ts';
import { Input } from './input.tsx';

const [DEFAULT_ROWS, MAX_ROWS] = [1000, 10_000];

interface SampleDialogProps {
  readonly playground: Playground;
  readonly cluster: Cluster;
  readonly sources: readonly SampleSource[];
  readonly onClose: () => void;
}

/** Names the copy so that the same query reads it: `logs-*` gives `logs-sample`. */
function nameFor(indices: string): string {
  const name = indices.replaceAll('*', 'sample');
  return isDatasetName(name) ? name : datasetName(name);
}

export function SampleDialog({ playground, cluster, sources, onClose }: SampleDialogProps): ReactNode {
  const [names, setNames] = useState(sources.map(({ indices }) => nameFor(indices)));
  const taken = useVisibleDatasets(playground).flatMap(({ name }) => (names.includes(name) ? name : []));
  const fetching = useRef<AbortController>(undefined);
  const { busy, problem, attempt } = useAttempt();
  useEffect(() => () => fetching.current?.abort(), []);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const rowCount = Number(new FormData(event.currentTarget).get('rows'));
    fetching.current = new AbortController();
    const { signal } = fetching.current;
    void attempt(async () => {
      if (!names.every(isDatasetName)) throw new PplError('ARGUMENT', 'A name has only letters, digits and _ . -');
      const samples = await Promise.all(
        sources.map((source) => fetchSample(cluster.connection, source, rowCount, signal)),
      );
      const copies = samples
        .map(({ data, mapping }, at) => ({
          name: names[at],
          data,
          fileName: `${names[at]}.ndjson`,
          options: { mapping },
        }))
        .filter(({ data }) => data.size > 0);
      if (copies.length === 0) throw new PplError('DATA', 'There are no rows to copy.');
      await playground.data.addCopies(copies);
      onClose();
    });
  }

  return (
    <Dialog title="Copy a sample to this browser" onClose={onClose}>
      <form className="dialog-group" onSubmit={submit}>
        <p>The first rows of {sources.length > 1 ? 'each of these' : 'this'}, with the index’s mapping:</p>
        <pre className="cluster-code">{sources.map(({ query }) => query).join('\n\n')}</pre>
        <div className="dialog-row">
          <Input label="Rows" name="rows" type="number" min={1} max={MAX_ROWS} defaultValue={DEFAULT_ROWS} />
          {names.length === 1 && (
            <Input label="Dataset name" value={names[0]} onChange={({ target }) => setNames([target.value])} />
          )}
        </div>
        {taken.length > 0 && (
          <p className="cluster-warning">This takes the place of your {listOf(taken, 'and')}. You can undo that.</p>
        )}
        {problem}
        <div className="cluster-submit">
          <p className="muted grow">The copy is stored in this browser, and can go into a link.</p>
          <Button variant="primary" type="submit" disabled={busy} data-autofocus>
            {busy ? 'Copying…' : 'Copy'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
