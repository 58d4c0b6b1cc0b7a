import { type ReactNode, useEffect, useRef } from 'react';
import type { Json } from '../../common/json.ts';
import type { Difference } from '../../learn/course/compare.ts';
import type { CheckResult } from '../../learn/course/examiner.ts';
import type { Exercise } from '../../learn/course/exercise.ts';
import { clip, jsonStart } from '../../results/cell-text.ts';

import { Prose } from '../../ui/prose.tsx';

const VALUE_LENGTH = 80;

/** Formats a value as JSON, so that `"5"` and `5` look different. */
const shown = (value: Json): string => clip(jsonStart(value, VALUE_LENGTH), VALUE_LENGTH);

/** Shows the user's row beside the expected one. Each is a column, to fit the narrow panel. */
function Rows({ difference: { columns, yours, expected } }: { readonly difference: Difference }): ReactNode {
  if (!columns || !(yours || expected)) return null;
  return (
    <table className="course-rows">
      <thead>
        <tr>
          <th scope="col">Column</th>
          {yours && <th scope="col">Yours</th>}
          {expected && <th scope="col">Answer</th>}
        </tr>
      </thead>
      <tbody>
        {columns.map((name, at) => (
          <tr key={name} data-differs={(yours && expected && shown(yours[at]) !== shown(expected[at])) || undefined}>
            <th scope="row">{name}</th>
            {yours && <td>{shown(yours[at])}</td>}
            {expected && <td>{shown(expected[at])}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface FeedbackProps {
  readonly exercise: Exercise;
  readonly verdict: CheckResult;
  /** Whether the query has changed since it was checked. */
  readonly isStale: boolean;
}

export function Feedback({ exercise, verdict, isStale }: FeedbackProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const fault = verdict.kind === 'right' ? undefined : verdict;

  useEffect(() => {
    element.current?.closest('.course-task')?.scrollIntoView({ block: 'nearest' });
  }, [fault]);

  return (
    <div ref={element} className="course-feedback" data-kind={isStale ? 'stale' : verdict.kind}>
      <p>
        <strong>{fault ? (isStale ? 'Last time:' : 'Not yet.') : 'Correct.'}</strong>{' '}
        {!fault && <Prose text={exercise.finding} />}
        {fault?.kind === 'failed' && fault.message}
        {fault?.kind === 'wrong' && <Prose text={fault.difference.text} />}
      </p>
      {fault?.kind === 'wrong' && <Rows difference={fault.difference} />}
    </div>
  );
}
