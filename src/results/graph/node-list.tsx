import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef } from 'react';
import { formatCount } from '../../common/wording.ts';
import type { Picture } from '../../engine/graph/picture.ts';
import { CLUSTER_OMITS, isShownAt, labelText, statusOf } from './describe.ts';
import { Swatch } from './legend.tsx';

const ROW_HEIGHT = 28;
const PAGE = 10;
const MOVES = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
  ['PageDown', PAGE],
  ['PageUp', -PAGE],
  ['End', Number.POSITIVE_INFINITY],
  ['Home', Number.NEGATIVE_INFINITY],
]);

interface NodeListProps {
  readonly picture: Picture;
  readonly level: number;
  readonly selected?: number;
  readonly onSelect: (id: number) => void;
}

/** The nodes of the drawing, for keyboards and screen readers. */
export function NodeList({ picture, level, selected, onSelect }: NodeListProps): ReactNode {
  const items = useMemo(() => {
    const all = picture.nodes.map((node, index) => ({ node, label: labelText(picture.labels[index]) }));
    const labels = new Map<number | undefined, string>(all.map(({ node, label }) => [node.id, label]));
    return all
      .filter(({ node }) => isShownAt(level, node, picture))
      .map((item) => ({ ...item, via: labels.get(item.node.parent) }));
  }, [picture, level]);
  const scroller = useRef<HTMLDivElement>(null);
  const prefix = useId();
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 40,
  });
  const active = items.findIndex(({ node }) => node.id === selected);
  useEffect(() => {
    if (active >= 0) rows.scrollToIndex(active);
  }, [rows, active]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES.get(event.key);
    if (move === undefined || items.length === 0) return;
    event.preventDefault();
    onSelect(items[Math.max(0, Math.min(items.length - 1, active + move))].node.id);
  }

  return (
    <div
      ref={scroller}
      className="graph-list"
      role="listbox"
      aria-label="Nodes"
      aria-activedescendant={active < 0 ? undefined : prefix + active}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const { node, label, via } = items[index];
          const hidden = node.hidden > 0 && `${formatCount(node.hidden)} hidden`;
          const facts = [label, statusOf(node), via && `from ${via}`, node.clusterOmits && CLUSTER_OMITS.short, hidden];
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list has the focus and takes the keys
            <div
              key={node.id}
              id={prefix + index}
              className="graph-row"
              role="option"
              aria-label={facts.filter(Boolean).join(', ')}
              aria-selected={index === active}
              aria-posinset={index + 1}
              aria-setsize={items.length}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => onSelect(node.id)}
            >
              <Swatch node={node} deepest={picture.deepest} />
              <span className={node.stoppedBy ? 'grow ellipsis muted' : 'grow ellipsis'}>{label}</span>
              <span className="muted">{statusOf(node)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
