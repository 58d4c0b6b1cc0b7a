import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { handOnFocus } from '../../ui/hand-on-focus.ts';
import './query-list.css';

const SHOWN_CHARACTERS = 300;

interface QueryListProps<Item> {
  readonly items: readonly Item[];
  readonly empty: string;
  readonly describe: (item: Item) => [heading: string, note: string];
  readonly onOpen: (item: Item) => void;
  readonly onDelete: (item: Item) => void;
}

export function QueryList<Item extends { readonly id: string; readonly query: string; readonly title?: string }>(
  props: QueryListProps<Item>,
): ReactNode {
  const { items, empty, describe, onOpen, onDelete } = props;
  const [filter, setFilter] = useState('');
  if (items.length === 0) return <p className="muted">{empty}</p>;
  const wanted = filter.trim().toLowerCase();
  const found = items.filter(({ title = '', query }) => `${title}\n${query}`.toLowerCase().includes(wanted));
  return (
    <div className="dialog-group">
      <input
        type="search"
        className="text-input"
        aria-label="Search the list"
        placeholder="Search"
        data-autofocus
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
      />
      {found.length === 0 && <p className="muted">Nothing matches. Try a shorter part of the query.</p>}
      <ul className="query-list">
        {found.map((item) => {
          const [heading, note] = describe(item);
          return (
            <li key={item.id} ref={handOnFocus}>
              <button type="button" className="query-entry" title="Open in a tab" onClick={() => onOpen(item)}>
                <span className="ellipsis">{heading}</span>
                <span className="muted">{note}</span>
                <code>{item.query.slice(0, SHOWN_CHARACTERS)}</code>
              </button>
              <IconButton icon={Trash2} label="Delete" onClick={firstClickOnly(() => onDelete(item))} />
            </li>
          );
        })}
      </ul>
    </div>
  );
}
