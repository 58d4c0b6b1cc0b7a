import { type ReactNode, useEffect } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { hasMod } from '../ui/keys.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { useSelected, useStore } from '../ui/store.ts';
import { PHONE, useMediaQuery } from '../ui/use-media-query.ts';
import { DataPanel } from './data/data-panel.tsx';
import { WaysIn } from './data/ways-in.tsx';
import { guide } from './guide/guide.ts';
import { Header } from './header/header.tsx';
import { OutputPane } from './output/output-pane.tsx';
import type { Playground } from './playground.ts';
import { EditorPane } from './query/editor-pane.tsx';
import { LinkMessages } from './share/share.tsx';
import { TabBar } from './tabs/tab-bar.tsx';
import { StorageStatus } from './workspace/storage-status.tsx';
import './app.css';

const GuidePanel = onDemand(async () => (await import('./guide/guide-panel.tsx')).GuidePanel);

const DiscardDialog = onDemand(async () => (await import('./removed/discard-dialog.tsx')).DiscardDialog);

export function App({ playground }: { readonly playground: Playground }): ReactNode {
  const narrow = useMediaQuery(PHONE);
  const wide = useMediaQuery('(width >= 1180px)');
  const { route } = useStore(guide);
  const question = useSelected(playground.removed, (state) => state.question);
  const foldsData = route ? !wide : narrow;
  const guidePanel = route && <GuidePanel playground={playground} route={route} />;

  useEffect(() => {
    function runOnShortcut(event: KeyboardEvent): void {
      if (event.key !== 'Enter' || !hasMod(event) || event.defaultPrevented) return;
      event.preventDefault();
      void playground.submit();
    }
    window.addEventListener('keydown', runOnShortcut);
    return () => window.removeEventListener('keydown', runOnShortcut);
  }, [playground]);

  return (
    <div className="app">
      <Header playground={playground} />
      <main className="stack grow" data-guide-fills={(narrow && route?.page === '') || undefined}>
        <StorageStatus playground={playground} />
        <LinkMessages playground={playground} />
        {foldsData && !(narrow && route) && <DataPanel playground={playground} foldable />}
        <Group className="grow">
          {!foldsData && (
            <>
              <Panel id="data" defaultSize={264} minSize={190} maxSize="45%" groupResizeBehavior="preserve-pixel-size">
                <DataPanel playground={playground} />
              </Panel>
              <Separator className="separator" aria-label="Resize the data list" />
            </>
          )}
          <Panel id="work">
            <Group orientation="vertical">
              {narrow && guidePanel && (
                <>
                  <Panel id="guide-above" defaultSize="46%" minSize={120}>
                    {guidePanel}
                  </Panel>
                  <Separator className="separator" aria-label="Resize the guide" />
                </>
              )}
              <Panel
                id="editor"
                defaultSize={narrow ? (route ? 190 : 260) : 244}
                minSize={132}
                groupResizeBehavior="preserve-pixel-size"
              >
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
          {!narrow && guidePanel && (
            <>
              <Separator className="separator" aria-label="Resize the guide" />
              <Panel
                id="guide"
                defaultSize={wide ? 400 : 330}
                minSize={300}
                maxSize="55%"
                groupResizeBehavior="preserve-pixel-size"
              >
                {guidePanel}
              </Panel>
            </>
          )}
        </Group>
      </main>
      <WaysIn playground={playground} />
      {question && <DiscardDialog question={question} />}
    </div>
  );
}
