import { Eye, History } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { type RunOutcome, staleReason } from '../../controller/runner.ts';
import { useSelected, useStore } from '../../ui/store.ts';
import type { QueryTab } from '../tabs/query-tab.ts';

function duration(milliseconds: number): string {
  if (milliseconds < 1) return '<1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

interface SummaryProps {
  readonly tab: QueryTab;
  readonly answer?: RunOutcome;
}

/** What the result on screen is: its size, and whether it still answers the query in the editor. */
export function Summary({ tab, answer }: SummaryProps): ReactNode {
  const state = useStore(tab.runner);
  const stale = useSelected(tab, ({ query }) => staleReason(state, query));
  return (
    <div className="output-summary" role="status">
      {stale && (
        <span className="output-badge output-stale" title={`Stale: ${stale}`}>
          <History aria-hidden />
          <span className="ellipsis">
            Stale<span className="output-stale-reason">: {stale}</span>
          </span>
        </span>
      )}
      {!stale && answer?.previewOf !== undefined && (
        <span className="output-badge">
          <Eye aria-hidden />
          <span className="ellipsis">Preview of {answer.previewOf}</span>
        </span>
      )}
      {answer && (
        <span className="output-size">
          <span>{plural(answer.cache.result.total, 'row')}</span>
          <span> · {duration(answer.cache.result.milliseconds)}</span>
        </span>
      )}
    </div>
  );
}
