import { type FormEvent, type ReactNode, useState } from 'react';
import { plural } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { handOnFocus } from '../../ui/hand-on-focus.ts';
import { useStore } from '../../ui/store.ts';
import { type Items, newId } from '../../workspace/format.ts';
import { readBy } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import type { Collection } from '../workspace/collection.ts';
import { QueryList } from './query-list.tsx';

interface QueryDialogProps {
  readonly playground: Playground;
  readonly onClose: () => void;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface Undoable<Item> {
  readonly banner: ReactNode;
  change(text: string, put: readonly Item[], remove: readonly Item[]): void;
}

/** Offers Undo inside the dialog, since the page's own notices are out of reach behind it. */
function useUndoable<K extends 'saved' | 'history'>(collection: Collection<K>): Undoable<Items[K]> {
  const [banner, setBanner] = useState<ReactNode>();
  const ids = (items: readonly Items[K][]): string[] => items.map(({ id }) => id);

  function change(text: string, put: readonly Items[K][], remove: readonly Items[K][]): void {
    const undo = (): void => {
      void collection.change(remove, ids(put));
      setBanner(undefined);
    };
    void collection.change(put, ids(remove));
    setBanner(
      <Banner
        tone="info"
        actions={
          <Button data-autofocus onClick={undo}>
            Undo
          </Button>
        }
      >
        {text}
      </Banner>,
    );
  }

  return { banner, change };
}

function open({ playground, onClose }: QueryDialogProps, query: string, title?: string): void {
  onClose();
  void playground.tabs.open(query, { title });
}

export function SavedDialog(props: QueryDialogProps): ReactNode {
  const { workspace, tabs } = props.playground;
  const { items } = useStore(workspace.saved);
  const { active, tabs: records } = useStore(tabs);
  const { query } = active.state;
  const [typed, setTyped] = useState(records.find(({ id }) => id === active.id)?.title ?? '');
  const { banner, change } = useUndoable(workspace.saved);
  const title = typed.trim();
  const namesakes = items.filter((item) => item.title === title);

  function save(event: FormEvent): void {
    event.preventDefault();
    const lacksData = readBy(query, active.datasets).some(({ linkId }) => linkId);
    const caveat = lacksData ? ' The data of its link is not saved with it, and stays with this tab.' : '';
    change(`Saved ${title}.${caveat}`, [{ id: newId(), title, query, createdAt: Date.now() }], namesakes);
    tabs.rename(active.id, title);
  }

  return (
    <Dialog title="Saved queries" onClose={props.onClose}>
      <form className="dialog-row" onSubmit={save}>
        <label className="labelled grow">
          Save this tab as
          <input
            className="text-input"
            maxLength={80}
            data-autofocus
            value={typed}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTyped(target.value)}
          />
        </label>
        <Button variant="primary" type="submit" disabled={!title || !query.trim()}>
          {namesakes.length > 0 ? 'Save over it' : 'Save'}
        </Button>
      </form>
      {banner}
      <QueryList
        items={items.toSorted((a, b) => b.createdAt - a.createdAt)}
        empty="Nothing is saved yet. Name the query above to keep it after its tab is closed."
        describe={(item) => [item.title, WHEN.format(item.createdAt)]}
        onOpen={(item) => open(props, item.query, item.title)}
        onDelete={(item) => change(`Deleted ${item.title}.`, [], [item])}
      />
    </Dialog>
  );
}

export function HistoryDialog(props: QueryDialogProps): ReactNode {
  const { history } = props.playground.workspace;
  const { items } = useStore(history);
  const { banner, change } = useUndoable(history);
  return (
    <Dialog title="History" onClose={props.onClose}>
      {banner}
      <QueryList
        items={items.toSorted((a, b) => b.ranAt - a.ranAt)}
        empty="Run a query, and it will be listed here."
        describe={(item) => [plural(item.rowCount, 'row'), WHEN.format(item.ranAt)]}
        onOpen={(item) => open(props, item.query)}
        onDelete={(item) => change('Deleted a query from the history.', [], [item])}
      />
      {items.length > 0 && (
        <div className="dialog-row">
          <Button ref={handOnFocus} onClick={() => change('Cleared the history.', [], items)}>
            Clear the history
          </Button>
        </div>
      )}
    </Dialog>
  );
}
