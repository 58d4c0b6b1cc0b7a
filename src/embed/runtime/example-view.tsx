import { Play, RotateCcw } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { Button } from '../../ui/button.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { LiveExample } from './live-example.ts';
import { Messages } from './messages.tsx';
import { OpenLink } from './open-link.tsx';
import { Output } from './output.tsx';
import './example-view.css';

interface ExampleViewProps {
  readonly example: LiveExample;
  readonly playground?: string;
}

export function ExampleView({ example, playground }: ExampleViewProps): ReactNode {
  const { busy, answer } = useStore(example);
  const holdEditor = useCallback((holder: HTMLElement | null) => holder?.append(example.editor.dom), [example]);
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
            <Button variant="quiet" onClick={() => example.cancel()}>
              Cancel
            </Button>
          </span>
        )}
        <span className="grow" />
        {playground && <OpenLink example={example} playground={playground} />}
      </div>
      <Messages example={example} />
      {answer && <Output example={example} answer={answer} />}
    </fieldset>
  );
}
