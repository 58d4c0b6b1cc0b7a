import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../../common/wording.ts';
import { describeRisks, needsMapping } from '../../../ingest/mapping-risks.ts';
import { Button } from '../../../ui/button.tsx';
import { type IndexExportProps, useIndexExport } from '../../cluster/use-index-export.ts';
import './mapping-risks.css';

/** Says which fields a cluster would spoil if it were given no mapping, and offers ours. */
export function MappingRisks({ playground, dataset }: IndexExportProps): ReactNode {
  const { busy, problem, save } = useIndexExport({ playground, dataset });
  const risks = dataset.report?.mappingRisks ?? [];
  if (dataset.isSample || !needsMapping(risks)) return undefined;
  return (
    <div className="mapping-risks">
      <details>
        <summary>Without a mapping, a cluster would read {plural(risks.length, 'field')} otherwise.</summary>
        <ul>
          {describeRisks(risks).map((effect) => (
            <li key={effect}>It would {effect}.</li>
          ))}
        </ul>
        <p className="muted">
          Use our mapping with the _bulk file from the dataset's details, which is written to fit it.
        </p>
      </details>
      <Button variant="quiet" icon={Download} disabled={busy} onClick={() => save('mapping')}>
        Save our mapping
      </Button>
      {problem}
    </div>
  );
}
