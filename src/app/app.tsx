import { type MouseEvent, type ReactNode, useEffect, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { hasMod } from '../ui/keys.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { useSelected, useStore } from '../ui/store.ts';
import { PHONE, SIDEWAYS, useMediaQuery } from '../ui/use-media-query.ts';
import { DataPanel } from './data/data-panel.tsx';
import { WaysIn } from './data/ways-in.tsx';
import { guide } from './guide/guide.ts';
import { Header } from './header/header.tsx';
import { OutputPane } from './output/output-pane.tsx';
import type { Playground } from './playground.ts';
import { EditorPane } from './query/editor-pane.tsx';
import { useEditor } from './query/page-editor.ts';
import { LinkMessages } from './share/share.tsx';
import { TabBar } from './tabs/tab-bar.tsx';
import { useActiveTab } from './tabs/use-active-tab.ts';
import { StorageStatus } from './workspace/storage-status.tsx';
import './app.css';

const GuidePanel = onDemand(async () => (await import('./guide/guide-panel.tsx')).GuidePanel);

const DiscardDialog = onDemand(async () => (await import('./removed/discard-dialog.tsx')).DiscardDialog);

/** The size of the editor's panel in each layout: its width beside the result, and otherwise its height. */
const EDITOR_SIZES = {
  desktop: { defaultSize: 244, minSize: 132 },
  underData: { defaultSize: 288, minSize: 176 },
  upright: { defaultSize: 310, minSize: 190 },
  uprightOverPicture: { defaultSize: '27%', minSize: 190 },
  underGuide: { defaultSize: 190, minSize: 132 },
  beside: { defaultSize: '47%', minSize: 230 },
  besideGuide: { defaultSize: '45%', minSize: 120 },
} as const;

interface Screen {
  readonly narrow: boolean;
  readonly sideways: boolean;
  readonly hasGuide: boolean;
  readonly foldsData: boolean;
  /** Whether the editor gives up room to a chart or a graph, which it does until it is tapped. */
  readonly favoursPicture: boolean;
}

function editorLayout({ narrow, sideways, hasGuide, foldsData, favoursPicture }: Screen): keyof typeof EDITOR_SIZES {
  if (sideways) return hasGuide ? 'besideGuide' : 'beside';
  if (narrow && hasGuide) return 'underGuide';
  if (narrow) return favoursPicture ? 'uprightOverPicture' : 'upright';
  return foldsData ? 'underData' : 'desktop';
}

export function App({ playground }: { readonly playground: Playground }): ReactNode {
  const narrow = useMediaQuery(PHONE);
  const sideways = useMediaQuery(SIDEWAYS);
  const wide = useMediaQuery('(width >= 1180px)');
  const editor = useEditor();
  const { route } = useStore(guide);
  const question = useSelected(playground.removed, (state) => state.question);
  const showsPicture = useSelected(
    useActiveTab(playground),
    ({ view }) => view.view === 'graph' || view.view === 'chart',
  );
  const [isEditing, setEditing] = useState(false);
  const isSmall = narrow || sideways;
  const foldsData = isSmall || (route !== undefined && !wide);
  const listsDataAboveEditor = foldsData && !(isSmall && route);
  const isGuideAbove = narrow && !sideways;
  const layout = editorLayout({
    narrow,
    sideways,
    hasGuide: route !== undefined,
    foldsData,
    favoursPicture: showsPicture && !isEditing,
  });
  const editorSize = EDITOR_SIZES[layout];
  const guidePanel = route && <GuidePanel playground={playground} route={route} />;

  // This follows clicks and not the focus, which moves on the press and would pull a button from under the finger.
  function noteEditing({ nativeEvent }: MouseEvent): void {
    setEditing(nativeEvent.composedPath().includes(editor.view.dom));
  }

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
      <main className="stack grow" data-guide-fills={(isSmall && route?.page === '') || undefined}>
        <StorageStatus playground={playground} />
        <LinkMessages playground={playground} />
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
            <Group orientation={layout === 'beside' ? 'horizontal' : 'vertical'} onClickCapture={noteEditing}>
              {isGuideAbove && guidePanel && (
                <>
                  <Panel id="guide-above" defaultSize="46%" minSize={120}>
                    {guidePanel}
                  </Panel>
                  <Separator className="separator" aria-label="Resize the guide" />
                </>
              )}
              {/* A panel with a new id takes its default size, and keeps its content mounted. */}
              <Panel id={`editor-${layout}`} {...editorSize} groupResizeBehavior="preserve-pixel-size">
                <div className="stack">
                  {listsDataAboveEditor && <DataPanel playground={playground} foldable />}
                  <TabBar playground={playground} />
                  <EditorPane playground={playground} />
                </div>
              </Panel>
              <Separator className="separator" aria-label="Resize the editor" />
              <Panel id="output" minSize={layout === 'beside' ? 300 : 140}>
                <OutputPane playground={playground} />
              </Panel>
            </Group>
          </Panel>
          {!isGuideAbove && guidePanel && (
            <>
              <Separator className="separator" aria-label="Resize the guide" />
              <Panel
                id="guide"
                defaultSize={wide ? 400 : narrow ? '45%' : 330}
                minSize={narrow ? 240 : 300}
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
