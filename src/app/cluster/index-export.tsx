import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { IndexFiles } from '../../cluster/bulk.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { useAttempt } from '../../ui/use-attempt.tsx';
import type { Dataset, Datasets } from '../data/datasets.ts';
import './cluster.css';

interface IndexExportProps {
  readonly datasets: Datasets;
  readonly dataset: Dataset;
}

export function IndexExport({ datasets, dataset }: IndexExportProps): ReactNode {
  const { busy, problem, attempt } = useAttempt();
  const writing = useRef<AbortController>(undefined);
  useEffect(() => () => writing.current?.abort(), []);
  // An index's name is in lower case. This one is also safe in a shell.
  const index = dataset.name.toLowerCase().replace(/[^\p{L}\p{N}_.-]|^[_.-]+/gu, '') || 'data';
  const fileNames = { mapping: `${index}.mapping.json`, bulk: `${index}.bulk.ndjson` };

  function save(file: keyof IndexFiles): void {
    writing.current = new AbortController();
    const { signal } = writing.current;
    void attempt(async () => download((await datasets.indexFiles(dataset, signal))[file], fileNames[file]));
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
