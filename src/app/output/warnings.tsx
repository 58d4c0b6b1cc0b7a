import type { ReactNode } from 'react';
import type { Fix } from '../../common/errors.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import type { RunOutcome } from '../query/runner.ts';

/** An edit inside another is left out. If it is still needed, the next run offers it. */
function outermost(fixes: readonly Fix[]): Fix[] {
  const kept: Fix[] = [];
  for (const fix of fixes.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    const last = kept.at(-1);
    if (!last || (fix.from >= last.to && fix.from > last.from)) kept.push(fix);
  }
  return kept;
}

/** An answer's warnings. Those about older syntax come together, with one button that mends them all. */
export function Warnings({
  playground,
  answer,
}: {
  readonly playground: Playground;
  readonly answer: RunOutcome;
}): ReactNode {
  const { warnings, oldSyntax = [] } = answer.cache.result;
  const old = warnings.filter(({ code }) => code === 'OLD_SYNTAX');
  const others = warnings.filter((warning) => !old.includes(warning));
  // The offsets hold only for the text that was run.
  const unedited = useStore(playground.editor).query === answer.query;

  function update(): void {
    const { view } = playground.editor;
    view.dispatch({ changes: outermost(oldSyntax.map(({ fix }) => fix)), userEvent: 'input.fix' });
    view.focus();
    void playground.run();
  }

  return (
    <>
      {old.length > 0 && (
        <Banner tone="warning" actions={unedited && <Button onClick={update}>Update syntax</Button>}>
          <strong>Older syntax.</strong> {old.map(({ message }) => message).join(' ')}
        </Banner>
      )}
      {others.map(({ code, message }) => (
        <Banner key={code + message} tone="warning">
          {message}
        </Banner>
      ))}
    </>
  );
}
