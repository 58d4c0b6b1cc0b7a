import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { type IndexExportProps, useIndexExport } from './use-index-export.ts';
import './cluster.css';

export function IndexExport(props: IndexExportProps): ReactNode {
  const { index, fileNames, busy, problem, save } = useIndexExport(props);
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
