import type { ReactNode } from 'react';
import { silencing } from '../language/silence.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { Prose } from '../ui/prose.tsx';
import { useSelected } from '../ui/store.ts';
import type { QueryController } from './query-controller.ts';
import type { QueryEditor } from './query-editor.ts';
import type { RunOutcome } from './runner.ts';

interface WarningsProps {
  readonly controller: QueryController;
  readonly editor: QueryEditor;
  readonly answer: RunOutcome;
}

/** An answer's warnings, and those of its data. Those about older syntax come with one button that mends them all. */
export function Warnings({ controller, editor, answer }: WarningsProps): ReactNode {
  const { warnings, oldSyntax = [] } = answer.cache.result;
  const old = warnings.filter(({ code }) => code === 'OLD_SYNTAX');
  const others = warnings.filter((warning) => !old.includes(warning) && !warning.id).map(({ message }) => message);
  // A difference that arises in several places is said once.
  const differences = warnings.filter(
    ({ id, message }, index) => id && warnings.findIndex((other) => other.message === message) === index,
  );
  const ofData = answer.inputs === undefined || answer.dataChanged ? [] : controller.data.warnings(answer.query);
  // The offsets hold only for the text that was run.
  const unedited = useSelected(controller, ({ query }) => query === answer.query);
  const update = <Button onClick={() => editor.fix(oldSyntax.map(({ fix }) => fix))}>Update syntax</Button>;
  return (
    <>
      {old.length > 0 && (
        <Banner tone="warning" actions={unedited && update}>
          <strong>Older syntax.</strong> {old.map(({ message }) => message).join(' ')}
        </Banner>
      )}
      {[...new Set([...ofData, ...others])].map((message) => (
        <Banner key={message} tone="warning">
          {message}
        </Banner>
      ))}
      {differences.map(({ id = '', message }) => {
        const fixes = warnings.flatMap((warning) => (warning.message === message && warning.fix) || []);
        const actions = unedited && (
          <>
            {fixes.length > 0 && <Button onClick={() => editor.fix(fixes)}>Fix</Button>}
            <Button
              variant="quiet"
              className="banner-extra"
              title={`Adds a comment that silences ${id} in this query`}
              onClick={() => editor.edit(silencing(answer.query, id))}
            >
              Silence
            </Button>
          </>
        );
        return (
          <Banner key={message} tone="info" actions={actions}>
            <Prose text={message} /> <span className="banner-tag banner-extra">({id})</span>
          </Banner>
        );
      })}
    </>
  );
}
