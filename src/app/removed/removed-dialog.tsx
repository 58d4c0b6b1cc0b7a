import type { LucideIcon } from 'lucide-react';
import { Database, FileText, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useState } from 'react';
import { formatBytes, formatCount, plural } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { handOnFocus } from '../../ui/hand-on-focus.ts';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { KEPT_BYTES, KEPT_DAYS } from './limits.ts';
import type { RemovedEntry } from './recently-removed.ts';
import './removed-dialog.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const SHOWN_CHARACTERS = 300;

interface EntryText {
  readonly icon: LucideIcon;
  readonly name: string;
  readonly what: string;
  readonly detail: ReactNode;
}

function describe(entry: RemovedEntry): EntryText {
  const { wasReplaced } = entry.removed;
  if ('tab' in entry) {
    const { title, query, link } = entry.tab;
    const data = link && entry.bytes > query.length ? `, with ${formatBytes(entry.bytes - query.length)} of data` : '';
    const what = wasReplaced ? 'Overwritten draft' : link ? `Closed tab of a link${data}` : 'Closed tab';
    return { icon: FileText, name: title, what, detail: <code>{query.slice(0, SHOWN_CHARACTERS)}</code> };
  }
  const { name, rowCount, fileName, data, isSample } = entry.dataset;
  const origin = isSample ? 'a sample' : `${fileName}, ${formatBytes(data.size)}`;
  return {
    icon: Database,
    name,
    what: wasReplaced ? 'Replaced dataset' : 'Removed dataset',
    detail: <span className="ellipsis muted">{`${plural(rowCount, 'row')}, ${origin}`}</span>,
  };
}

interface RemovedDialogProps {
  readonly playground: Playground;
  readonly onClose: () => void;
}

export function RemovedDialog({ playground: { removed, data, tabs }, onClose }: RemovedDialogProps): ReactNode {
  const { entries } = useStore(removed);
  const [erasing, setErasing] = useState<readonly RemovedEntry[]>();

  async function restore(entry: RemovedEntry): Promise<void> {
    onClose();
    if ('tab' in entry) return tabs.restore(entry.id);
    const dataset = await data.restore(entry.id);
    if (dataset?.name === entry.dataset.name)
      tabs.active.notify({ tone: 'success', text: `Restored ${dataset.name}.` });
  }

  function erase(chosen: readonly RemovedEntry[]): void {
    void removed.erase(chosen);
    setErasing(undefined);
  }

  const confirmation = erasing && (
    <Banner
      tone="warning"
      actions={
        <>
          <Button autoFocus ref={handOnFocus} onClick={() => setErasing(undefined)}>
            Keep
          </Button>
          <Button ref={handOnFocus} onClick={() => erase(erasing)}>
            Delete for good
          </Button>
        </>
      }
    >
      {erasing.length === 1 ? describe(erasing[0]).name : `All ${formatCount(erasing.length)} entries`} will be deleted
      from this browser, and cannot be brought back.
    </Banner>
  );

  return (
    <Dialog title="Recently removed" onClose={onClose}>
      <p className="muted">
        Removed and replaced datasets, closed tabs and overwritten drafts stay here for {KEPT_DAYS} days. Past{' '}
        {KEPT_BYTES / 1e6} MB, the oldest go sooner.
      </p>
      {entries.length === 0 && (
        <p tabIndex={-1} data-autofocus>
          Nothing has been removed lately.
        </p>
      )}
      {entries.length > 0 && (
        <ul className="removed-list">
          {entries.map((entry) => {
            const { icon: Icon, name, what, detail } = describe(entry);
            return (
              <li key={entry.id} ref={handOnFocus}>
                <Icon className="muted" aria-hidden />
                <div className="removed-text">
                  <strong className="ellipsis">{name}</strong>
                  {detail}
                  <span className="muted">
                    {what}, {WHEN.format(entry.removed.at)}
                  </span>
                </div>
                <Button data-autofocus aria-label={`Restore ${name}`} onClick={firstClickOnly(() => restore(entry))}>
                  Restore
                </Button>
                <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setErasing([entry])} />
              </li>
            );
          })}
        </ul>
      )}
      {confirmation}
      {entries.length > 0 && !erasing && (
        <div className="dialog-row">
          <Button ref={handOnFocus} onClick={() => setErasing(entries)}>
            Empty the list
          </Button>
        </div>
      )}
    </Dialog>
  );
}
