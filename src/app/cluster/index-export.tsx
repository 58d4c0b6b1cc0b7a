import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { IndexFiles } from '../../cluster/bulk.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { useAttempt } from '../../ui/use-attempt.tsx';
import type { Dataset } from '../data/dataset.ts';
import { tableKey } from '../data/tables.ts';
import type { Playground } from '../playground.ts';
import './cluster.css';

interface IndexExportProps {
  readonly playground: Playground;
  readonly dataset: Dataset;
}

export function IndexExport({ playground: { client, catalog, datasets }, dataset }: IndexExportProps): ReactNode {
  const { busy, problem, attempt } = useAttempt();
  const writing = useRef<AbortController>(undefined);
  useEffect(() => () => writing.current?.abort(), []);
  // An index's name must be in lower case. The other characters are dropped to make it safe in a shell.
  const index = dataset.name.toLowerCase().replace(/[^\p{L}\p{N}_.-]|^[_.-]+/gu, '') || 'data';
  const fileNames = { mapping: `${index}.mapping.json`, bulk: `${index}.bulk.ndjson` };

  function save(file: keyof IndexFiles): void {
    writing.current = new AbortController();
    const { signal } = writing.current;
    void attempt(async () => {
      await datasets.settled();
      const current = catalog.current(dataset.datasetId) ?? dataset;
      await catalog.tables.ensureLoaded(current);
      download((await client.indexFiles(tableKey(current), signal))[file], fileNames[file]);
    });
  }

  return (
    <section className="dialog-group" aria-label="Take it to a cluster">
      <h3>Take it to a cluster</h3>
      <div className="dialog-row">
        <Button icon={Download} disabled={busy} onClick={() => save('mapping')}>
          Index definition
        </Button>
        <Button icon={Download} disabled={busy} onClick={() => save('bulk')}>
          _bulk file
        </Button>
        {busy && <span className="muted appears-late">Writing…</span>}
      </div>
      {problem}
      <pre className="cluster-code">
        {`curl -X PUT "$CLUSTER/${index}" -H 'Content-Type: application/json' --data-binary @${fileNames.mapping}\n`}
        {`curl "$CLUSTER/${index}/_bulk" -H 'Content-Type: application/x-ndjson' --data-binary @${fileNames.bulk}`}
      </pre>
    </section>
  );
}
