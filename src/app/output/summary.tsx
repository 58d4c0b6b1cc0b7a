import { Eye, History } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { type RunOutcome, staleReason } from '../query/runner.ts';

function duration(milliseconds: number): string {
  if (milliseconds < 1) return '<1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

interface SummaryProps {
  readonly playground: Playground;
  readonly answer?: RunOutcome;
}

/** What the result on screen is: its size, and whether it still answers the query in the editor. */
export function Summary({ playground, answer }: SummaryProps): ReactNode {
  const state = useStore(playground.runner);
  const stale = staleReason(state, useStore(playground.editor).query);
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
