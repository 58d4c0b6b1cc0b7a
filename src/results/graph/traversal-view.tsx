import { Maximize2, Minimize2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { Fix } from '../../common/errors.ts';
import type { DrawLimit } from '../../engine/graph/picture.ts';
import { Banner } from '../../ui/banner.tsx';
import { IconButton } from '../../ui/button.tsx';
import { useKeptFocus } from '../../ui/use-kept-focus.ts';
import { useMediaQuery } from '../../ui/use-media-query.ts';
import { Waiting } from '../../ui/waiting.tsx';
import type { RemoteTraversal } from '../../worker/types.ts';
import type { GraphChoices } from '../../workspace/view-state.ts';
import { useFetched } from '../use-fetched.ts';
import { isShownAt } from './describe.ts';
import { Drawing } from './drawing.tsx';
import { Footer } from './footer.tsx';
import { suitedLayout } from './layout.ts';
import { Legend } from './legend.tsx';
import { NodeDetail } from './node-detail.tsx';
import { NodeList } from './node-list.tsx';
import { Replay } from './replay.tsx';
import { SourcePicker } from './source-picker.tsx';
import { Toolbar } from './toolbar.tsx';

const NODES_PER_STEP = 2000;
const NEAREST = { limit: NODES_PER_STEP, expanded: [] };

interface TraversalViewProps {
  readonly traversal: RemoteTraversal;
  /** Chooses among the query's traversals. */
  readonly chooser: ReactNode;
  readonly choices: GraphChoices;
  readonly onChoose: (choices: GraphChoices) => void;
  readonly onEdit: (fix: Fix) => void;
}

export function TraversalView({ traversal, chooser, choices, onChoose, onEdit }: TraversalViewProps): ReactNode {
  const isWide = useMediaQuery('(width >= 1100px)');
  const [extent, setExtent] = useState<DrawLimit>(NEAREST);
  const { source: chosenSource, labelField, layout: chosenLayout } = choices;
  const request = useMemo(() => ({ ...extent, source: chosenSource, labelField }), [extent, chosenSource, labelField]);
  const [chosenLevel, setLevel] = useState<number>();
  const [chosenListed, setListed] = useState<boolean>();
  const [selected, setSelected] = useState<number>();
  const [enlarged, setEnlarged] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const keepsFocus = useKeptFocus('canvas');

  // Tab leads on to controls that the enlarged graph would hide.
  useEffect(() => {
    if (!enlarged) return undefined;
    const shrink = (event: Event): unknown =>
      event.composedPath().includes(root.current as Element) || setEnlarged(false);
    document.addEventListener('focusin', shrink);
    return () => document.removeEventListener('focusin', shrink);
  }, [enlarged]);

  const fetched = useFetched(useCallback(() => traversal.ask('picture', request), [traversal, request]));
  const { value: picture, error } = fetched;
  if (error) return <Banner tone="error">The graph could not be drawn. {error.message}</Banner>;
  if (!picture) return <Waiting title="Tracing the search" />;

  const { source, deepest } = picture;
  const layout = chosenLayout ?? suitedLayout(picture);
  const level = Math.min(chosenLevel ?? deepest, deepest);
  const listed = chosenListed ?? isWide;
  const node = picture.nodes.find((each) => each.id === selected && isShownAt(level, each, picture));
  const choose = (change: GraphChoices): void => onChoose({ ...choices, ...change });

  function chooseSource(id: number): void {
    choose({ source: id });
    setExtent(NEAREST);
    setLevel(undefined);
    setSelected(undefined);
  }

  function onKeyDown({ key, defaultPrevented }: KeyboardEvent): void {
    if (key !== 'Escape' || defaultPrevented) return;
    if (node) setSelected(undefined);
    else setEnlarged(false);
  }

  function goDeeper(): void {
    // Pins the current source row, because at the new depth another row may reach the most documents.
    if (request.source !== source?.id) choose({ source: source?.id });
    setLevel(undefined);
    onEdit(traversal.deeper);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the controls inside
    <div ref={root} className="graph stack" data-enlarged={enlarged || undefined} onKeyDown={onKeyDown} {...keepsFocus}>
      <Toolbar
        {...{ picture, layout, listed }}
        onLabelField={(labelField) => choose({ labelField })}
        onLayout={(layout) => choose({ layout })}
        onListed={setListed}
      >
        {chooser}
        {source ? (
          <SourcePicker traversal={traversal} source={source} onChoose={chooseSource} />
        ) : (
          <code className="graph-edge ellipsis muted">{traversal.edge}</code>
        )}
      </Toolbar>
      <div className="graph-body">
        <div className="graph-main">
          <Drawing {...{ picture, layout, level }} selected={node?.id} onSelect={setSelected}>
            <IconButton
              icon={enlarged ? Minimize2 : Maximize2}
              label={enlarged ? 'Back to the query' : 'Fill the window'}
              onClick={() => setEnlarged(!enlarged)}
            />
          </Drawing>
          <Legend picture={picture} />
        </div>
        {(listed || node) && (
          <div className="graph-side">
            {listed && <NodeList picture={picture} level={level} selected={node?.id} onSelect={setSelected} />}
            {node && (
              <NodeDetail
                {...{ traversal, picture, node }}
                onExpand={() => setExtent({ ...extent, expanded: [...request.expanded, node.id] })}
                onClose={() => setSelected(undefined)}
              />
            )}
          </div>
        )}
      </div>
      <Footer
        picture={picture}
        maxDepth={traversal.maxDepth}
        onMore={() => setExtent({ ...extent, limit: request.limit + NODES_PER_STEP })}
        onDeeper={goDeeper}
      >
        {deepest >= 0 && <Replay level={level} deepest={deepest} onLevel={setLevel} />}
      </Footer>
    </div>
  );
}
