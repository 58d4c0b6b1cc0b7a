import { Play } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Button } from '../../ui/button.tsx';
import { FORMAT_KEYS, MOD } from '../../ui/keys.ts';
import { onDemand } from '../../ui/on-demand.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useSelected, useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { useActiveTab } from '../tabs/use-active-tab.ts';
import { useEditor } from './page-editor.ts';
import './editor-pane.css';

const ClusterTools = onDemand(async () => (await import('../cluster/cluster-tools.tsx')).ClusterTools);

export function EditorPane({ playground }: { readonly playground: Playground }): ReactNode {
  const editor = useEditor();
  const { view } = editor;
  const { runner } = useActiveTab(playground);
  const { known } = useStore(playground.target);
  const { arriving } = useStore(playground.links);
  const running = useSelected(runner, ({ phase }) => phase);
  const phase = arriving ? 'waiting' : running;
  const host = useRef<HTMLDivElement>(null);
  const runButton = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    host.current?.append(view.dom);
    view.requestMeasure();
    return () => view.dom.remove();
  }, [view]);

  function cancel(): void {
    runner.cancel();
    // The Cancel button is about to go, and would take the focus with it.
    runButton.current?.focus();
  }

  return (
    <section className="stack" aria-label="Editor">
      <div ref={host} className="editor-host" inert={arriving} />
      <div className="editor-bar bar">
        {phase !== 'idle' && (
          <div className="editor-progress appears-late">
            <Spinner />
            <span className="ellipsis">{phase === 'waiting' ? 'Waiting for data…' : 'Running…'}</span>
            {!arriving && <Button onClick={cancel}>Cancel</Button>}
          </div>
        )}
        {known && <ClusterTools playground={playground} cluster={known} />}
        <Button variant="quiet" title={`One stage on each line (${FORMAT_KEYS})`} onClick={() => editor.format()}>
          Format
        </Button>
        <Button
          ref={runButton}
          variant="primary"
          icon={Play}
          aria-keyshortcuts="Control+Enter Meta+Enter"
          onClick={() => playground.submit()}
        >
          Run
          <kbd aria-hidden>{MOD}+Enter</kbd>
        </Button>
      </div>
    </section>
  );
}
