import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { SchemaColumn } from '../../engine/api.ts';
import { hasMod } from '../../ui/keys.ts';
import { TreeItem } from './tree-item.tsx';
import type { Listed, TreeRow } from './tree-rows.ts';
import './dataset-tree.css';

/** The height of a line of the tree, which dataset-tree.css must match. */
const ITEM_HEIGHT = 26;
const PAGE_ITEMS = 15;
const TALLEST_CARD = 180;

interface DatasetTreeProps {
  readonly rows: readonly TreeRow[];
  readonly onToggle: (dataset: Listed, open: boolean) => void;
  readonly onInsert: (fieldName: string) => void;
  readonly onPreview: (dataset: Listed) => void;
  /** Opens a dataset's details. This and the handler after it are absent for a cluster's indices. */
  readonly onDetails?: (dataset: Listed) => void;
  readonly onRemove?: (dataset: Listed) => void;
  /** Fetches a sample of a cluster's index, or the values of one of its fields. */
  readonly onFetch?: (dataset: Listed, field?: SchemaColumn) => void;
  /** What is shown beside the field under the pointer or the keyboard. */
  readonly renderCard: (dataset: Listed, field: SchemaColumn) => ReactNode;
}

export function DatasetTree(props: DatasetTreeProps): ReactNode {
  const { rows, onToggle, onInsert, onPreview, onDetails, onRemove, onFetch, renderCard } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [activeKey, setActiveKey] = useState<string>();
  const [describedKey, setDescribedKey] = useState<string>();
  const activeIndex = Math.max(
    0,
    rows.findIndex(({ key }) => key === activeKey),
  );
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ITEM_HEIGHT,
    overscan: 10,
  });
  const items = virtualizer.getVirtualItems();

  function moveTo(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    setActiveKey(rows[index].key);
    setDescribedKey(rows[index].key);
    virtualizer.scrollToIndex(index);
  }

  function choose(row: TreeRow): void {
    setActiveKey(row.key);
    if (row.field) onInsert(row.field.name);
    else onToggle(row.dataset, !row.open);
  }

  function fetchFor({ key, dataset, field }: TreeRow): void {
    setDescribedKey(key);
    onFetch?.(dataset, field);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[activeIndex];
    const parent = (): number => rows.findLastIndex(({ level }, index) => index < activeIndex && level < row.level);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => moveTo(activeIndex + 1),
      ArrowUp: () => moveTo(activeIndex - 1),
      PageDown: () => moveTo(activeIndex + PAGE_ITEMS),
      PageUp: () => moveTo(activeIndex - PAGE_ITEMS),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length),
      ArrowRight: () => (row.field || row.open ? moveTo(activeIndex + 1) : onToggle(row.dataset, true)),
      ArrowLeft: () => (row.field ? moveTo(parent()) : onToggle(row.dataset, false)),
      ' ': () => choose(row),
      Enter: () => (row.field ? choose(row) : onPreview(row.dataset)),
      F2: () => (onFetch ? fetchFor(row) : onDetails?.(row.dataset)),
      Escape: () => setDescribedKey(undefined),
      Delete: () => !row.field && !event.repeat && onRemove?.(row.dataset),
    };
    const action = hasMod(event) || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function card(): ReactNode {
    const item = items.find(({ index }) => rows[index].key === describedKey);
    const row = item && rows[item.index];
    if (!item || !row?.field || !scroller.current) return undefined;
    const { top, right } = scroller.current.getBoundingClientRect();
    const level = Math.min(top + item.start - scroller.current.scrollTop, innerHeight - TALLEST_CARD);
    return (
      <div className="tree-card" style={{ top: level, left: right + 6 }}>
        {renderCard(row.dataset, row.field)}
      </div>
    );
  }

  return (
    <>
      <div
        ref={scroller}
        role="tree"
        aria-label="Datasets"
        aria-activedescendant={items.some(({ index }) => index === activeIndex) ? `${id}-${activeIndex}` : undefined}
        tabIndex={0}
        className="tree"
        onKeyDown={onKeyDown}
        onMouseLeave={() => setDescribedKey(undefined)}
        onBlur={() => setDescribedKey(undefined)}
      >
        <div className="tree-track" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = rows[index];
            return (
              <TreeItem
                key={row.key}
                id={`${id}-${index}`}
                row={row}
                top={start}
                active={index === activeIndex}
                onClick={() => choose(row)}
                onPreview={() => onPreview(row.dataset)}
                onHover={() => setDescribedKey(row.key)}
                onDetails={onDetails && (() => onDetails(row.dataset))}
                onFetch={onFetch && (() => fetchFor(row))}
                onRemove={onRemove && (() => onRemove(row.dataset))}
              />
            );
          })}
        </div>
      </div>
      {card()}
    </>
  );
}
