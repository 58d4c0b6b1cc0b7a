import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { emptiedAt, type Stepper } from '../../controller/stepper.ts';
import { clip } from '../../results/cell-text.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useStore } from '../../ui/store.ts';

/** Says which stage left no rows, or shows `children` while that is not known. */
export function Emptied({ stepper, children }: { readonly stepper: Stepper; readonly children: ReactNode }): ReactNode {
  const { query, steps, shown } = useStore(stepper);
  const index = steps.length > 0 ? emptiedAt(steps, shown?.index ?? steps.length - 1) : undefined;
  if (index === undefined) return children;
  const text = query.slice(steps[index].from, steps[index].to);
  const stage = <code>{clip(text, 120)}</code>;
  const advice = /\bearliest\s*=\s*['"]?(?:[-@]|now)/i.test(text)
    ? 'This earliest counts back from the present, so older data needs a longer reach or a date.'
    : 'Loosen its search, or try another dataset.';
  const reaching = steps[index - 1]?.rows;
  const action = reaching && <Button onClick={() => stepper.open(index - 1)}>Show the rows that reach it</Button>;
  return (
    <EmptyState icon={<SearchX aria-hidden />} title="No rows match" action={action}>
      {reaching ? (
        <>
          Step {index + 1}, {stage}, takes {plural(reaching, 'row')} and leaves none.
        </>
      ) : (
        <>
          The first step, {stage}, finds none. {advice}
        </>
      )}
    </EmptyState>
  );
}
