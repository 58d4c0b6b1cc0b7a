import { ArrowRight } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { positionOf } from '../editor/position.ts';
import { clip } from '../results/cell-text.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { useSelected } from '../ui/store.ts';
import type { QueryController } from './query-controller.ts';
import type { QueryEditor } from './query-editor.ts';
import type { Failure } from './runner.ts';
import './query-error.css';

interface QueryErrorProps {
  readonly controller: QueryController;
  readonly editor: QueryEditor;
  readonly failure: Failure;
}

export function QueryError({ controller, editor, failure }: QueryErrorProps): ReactNode {
  const { query, error, previewOf } = failure;
  const { from, to, fix, message } = error;
  const changeId = useId();
  // The offsets hold only for the text that was run.
  const unedited = useSelected(controller, (state) => state.query === query);
  const position = from !== undefined && previewOf === undefined && positionOf(query, from);
  const place = position && `Line ${position.line}, column ${position.column}`;

  const actions = fix && unedited && (
    <>
      <span id={changeId} className="error-change">
        {fix.to > fix.from && <del className="ellipsis">{clip(query.slice(fix.from, fix.to), 40)}</del>}
        <ArrowRight aria-hidden />
        <ins className="ellipsis">{clip(fix.insert, 40) || 'nothing'}</ins>
      </span>
      <Button aria-describedby={changeId} onClick={() => editor.fix([fix])}>
        Apply fix
      </Button>
    </>
  );

  return (
    <Banner tone="error" actions={actions}>
      {place && from !== undefined && (
        <button
          type="button"
          className="error-place"
          disabled={!unedited}
          onClick={() => editor.select({ from, to: to ?? from })}
        >
          {place}
        </button>
      )}{' '}
      {message}
    </Banner>
  );
}
