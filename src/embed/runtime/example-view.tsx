import { Play, RotateCcw } from 'lucide-react';
import type { CSSProperties } from 'react';
import { type ReactNode, useCallback } from 'react';
import { plural } from '../../common/wording.ts';
import { ResultView, useShownAnswer } from '../../controller/result-view.tsx';
import { staleReason } from '../../controller/runner.ts';
import { HEADER_HEIGHT, ROW_HEIGHT } from '../../results/geometry.ts';
import { Button } from '../../ui/button.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useSelected, useStore } from '../../ui/store.ts';
import type { LiveExample } from './live-example.ts';
import { Messages } from './messages.tsx';
import { OpenLink } from './open-link.tsx';
import './example-view.css';

interface ExampleViewProps {
  readonly example: LiveExample;
  readonly playground?: string;
}

/** Half a row shows that there are more. */
const MAX_ROWS = 8.5;
const ROWS_OF_EMPTY_STATE = 5;

function Output({ example }: { readonly example: LiveExample }): ReactNode {
  const { controller } = example;
  const answer = useShownAnswer(controller);
  const run = useStore(controller.runner);
  const isStale = useSelected(
    controller,
    ({ query }) => staleReason({ ...run, cancelled: false }, query) !== undefined,
  );
  if (!answer) return undefined;
  const { total } = answer.cache.result;
  const rows = total === 0 ? ROWS_OF_EMPTY_STATE : Math.min(total, MAX_ROWS);
  return (
    <ResultView
      controller={controller}
      onEdit={(query, edit) => example.edit(query, edit)}
      isCompact
      className="example-output"
      viewStyle={{ '--table-height': `${HEADER_HEIGHT + rows * ROW_HEIGHT}px` } as CSSProperties}
    >
      <span className="example-summary ellipsis grow muted" role="status">
        {plural(total, 'row')}
        {'index' in answer && ` after step ${answer.index + 1}`}
        {isStale && ', from the earlier query'}
      </span>
    </ResultView>
  );
}

export function ExampleView({ example, playground }: ExampleViewProps): ReactNode {
  const { original, problem } = useStore(example);
  const { runner } = example.controller;
  const busy = useStore(runner).phase !== 'idle' || !(original || problem);
  const holdEditor = useCallback((holder: HTMLElement | null) => holder?.append(example.editor.view.dom), [example]);
  return (
    <fieldset className="example" aria-label="PPL example">
      <div ref={holdEditor} className="example-editor" />
      <div className="example-actions bar">
        <Button variant="primary" icon={Play} title="Ctrl+Enter" onClick={() => example.run()}>
          Run
        </Button>
        <Button variant="quiet" icon={RotateCcw} onClick={() => example.reset()}>
          Reset
        </Button>
        {busy && (
          <span className="example-busy appears-late">
            <Spinner />
            <Button variant="quiet" onClick={() => runner.cancel()}>
              Cancel
            </Button>
          </span>
        )}
        <span className="grow" />
        {playground && <OpenLink example={example} playground={playground} />}
      </div>
      <Messages example={example} />
      <Output example={example} />
    </fieldset>
  );
}
