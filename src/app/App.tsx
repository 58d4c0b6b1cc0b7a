import { type ReactNode, useEffect } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { hasMod } from '../ui/keys.ts';
import { useMediaQuery } from '../ui/useMediaQuery.ts';
import { DataPanel } from './data/DataPanel.tsx';
import { WaysIn } from './data/WaysIn.tsx';
import { Header } from './header/Header.tsx';
import { OutputPane } from './output/OutputPane.tsx';
import type { Playground } from './Playground.ts';
import { EditorPane } from './query/EditorPane.tsx';
import { LinkMessages } from './share/Share.tsx';
import { TabBar } from './tabs/TabBar.tsx';
import { StorageStatus } from './workspace/StorageStatus.tsx';
import './App.css';

export function App({ playground }: { readonly playground: Playground }): ReactNode {
  const narrow = useMediaQuery('(width < 720px)');

  useEffect(() => {
    function runOnShortcut(event: KeyboardEvent): void {
      if (event.key !== 'Enter' || !hasMod(event) || event.defaultPrevented) return;
      event.preventDefault();
      void playground.run();
    }
    window.addEventListener('keydown', runOnShortcut);
    return () => window.removeEventListener('keydown', runOnShortcut);
  }, [playground]);

  return (
    <div className="app">
      <Header playground={playground} />
      <main className="stack grow">
        <StorageStatus workspace={playground.workspace} />
        <LinkMessages playground={playground} />
        {narrow && <DataPanel playground={playground} foldable />}
        <Group className="grow">
          {!narrow && (
            <>
              <Panel id="data" defaultSize={264} minSize={190} maxSize="45%" groupResizeBehavior="preserve-pixel-size">
                <DataPanel playground={playground} />
              </Panel>
              <Separator className="separator" aria-label="Resize the data list" />
            </>
          )}
          <Panel id="work">
            <Group orientation="vertical">
              <Panel id="editor" defaultSize={244} minSize={132} groupResizeBehavior="preserve-pixel-size">
                <div className="stack">
                  <TabBar playground={playground} />
                  <EditorPane playground={playground} />
                </div>
              </Panel>
              <Separator className="separator" aria-label="Resize the editor" />
              <Panel id="output" minSize={140}>
                <OutputPane playground={playground} />
              </Panel>
            </Group>
          </Panel>
        </Group>
      </main>
      <WaysIn playground={playground} />
    </div>
  );
}
