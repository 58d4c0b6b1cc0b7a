import { ArchiveRestore, Bookmark, History, Plus, X } from 'lucide-react';
import { Toolbar } from 'radix-ui';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { clip } from '../../results/cell-text.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { hasMod } from '../../ui/keys.ts';
import { onDemand } from '../../ui/on-demand.tsx';
import { useStore } from '../../ui/store.ts';
import type { StoredTab } from '../../workspace/format.ts';
import type { Playground } from '../playground.ts';
import { useEditor } from '../query/page-editor.ts';
import './tab-bar.css';

const SavedDialog = onDemand(async () => (await import('./query-dialogs.tsx')).SavedDialog);
const HistoryDialog = onDemand(async () => (await import('./query-dialogs.tsx')).HistoryDialog);

const RemovedDialog = onDemand(async () => (await import('../removed/removed-dialog.tsx')).RemovedDialog);

function reveal(element: HTMLElement | null): void {
  const strip = element?.parentElement;
  if (element && strip) strip.scrollLeft = element.offsetLeft + element.offsetWidth - strip.clientWidth;
}

function selectText(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

export function TabBar({ playground }: { readonly playground: Playground }): ReactNode {
  const { tabs, active } = useStore(playground.tabs);
  const firstClicked = useRef<string>(undefined);
  const [renaming, setRenaming] = useState<string>();
  const [dialog, setDialog] = useState<'saved' | 'history' | 'removed'>();
  const editor = useEditor();
  const bar = useRef<HTMLDivElement>(null);

  useEffect(() => {
    function saveOnShortcut(event: globalThis.KeyboardEvent): void {
      if (event.key !== 's' || !hasMod(event) || event.altKey) return;
      event.preventDefault();
      setDialog('saved');
    }
    window.addEventListener('keydown', saveOnShortcut);
    return () => window.removeEventListener('keydown', saveOnShortcut);
  }, []);

  /** Makes a change that removes the focused element, and keeps the focus in the tab bar. */
  function keepingFocus(change: () => void): void {
    flushSync(change);
    bar.current?.querySelector<HTMLElement>('[aria-current=true]')?.focus();
  }

  function onTabKey({ key, repeat }: KeyboardEvent, tab: StoredTab): void {
    if (key === 'F2') setRenaming(tab.id);
    if (key === 'Delete' && !repeat) keepingFocus(() => void playground.closeTab(tab));
  }

  function onTitleKey(event: KeyboardEvent<HTMLInputElement>, tab: StoredTab): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Escape') event.currentTarget.value = tab.title;
    keepingFocus(() => event.currentTarget.blur());
  }

  function rename(tab: StoredTab, title: string): void {
    if (title && title !== tab.title) playground.tabs.rename(tab.id, title);
    setRenaming(undefined);
  }

  /** The second click of a double click on an × lands on the next tab's title, and must do nothing there. */
  function onTitleClick(tab: StoredTab, clickCount: number): void {
    if (clickCount <= 1) playground.tabs.select(tab);
    else if (firstClicked.current === tab.id) setRenaming(tab.id);
    firstClicked.current = clickCount <= 1 ? tab.id : undefined;
  }

  const item = (button: ReactNode): ReactNode => <Toolbar.Button asChild>{button}</Toolbar.Button>;
  const add = (): Promise<void> => playground.tabs.open('').then(() => editor.view.focus());
  return (
    <>
      <Toolbar.Root ref={bar} className="tab-bar bar" aria-label="Drafts">
        <div className="tab-strip">
          {tabs.map((tab) => (
            <div key={tab.id} ref={tab.id === active.id ? reveal : undefined} className="query-tab">
              {renaming === tab.id ? (
                <input
                  ref={selectText}
                  aria-label="Title of the tab"
                  maxLength={80}
                  defaultValue={tab.title}
                  onKeyDown={(event) => onTitleKey(event, tab)}
                  onBlur={({ target }) => rename(tab, target.value.trim())}
                />
              ) : (
                <Toolbar.Button
                  className="query-tab-title ellipsis"
                  title={`${clip(tab.query, 200)}\n\nDouble-click or press F2 to rename`.trim()}
                  aria-current={tab.id === active.id}
                  onClick={({ detail }) => onTitleClick(tab, detail)}
                  onKeyDown={(event) => onTabKey(event, tab)}
                >
                  {tab.title}
                </Toolbar.Button>
              )}
              {tabs.length > 1 && (
                <IconButton
                  icon={X}
                  label={`Close ${tab.title}`}
                  tabIndex={-1}
                  onPointerDown={() => (firstClicked.current = undefined)}
                  onClick={firstClickOnly(() => playground.closeTab(tab))}
                />
              )}
            </div>
          ))}
        </div>
        {item(<IconButton icon={Plus} label="New tab" onClick={add} />)}
        <span className="grow" />
        {item(
          <Button variant="quiet" icon={Bookmark} aria-label="Saved" onClick={() => setDialog('saved')}>
            <span className="tab-bar-label">Saved</span>
          </Button>,
        )}
        {item(
          <Button variant="quiet" icon={History} aria-label="History" onClick={() => setDialog('history')}>
            <span className="tab-bar-label">History</span>
          </Button>,
        )}
        {item(<IconButton icon={ArchiveRestore} label="Recently removed" onClick={() => setDialog('removed')} />)}
      </Toolbar.Root>
      {dialog === 'removed' && <RemovedDialog playground={playground} onClose={() => setDialog(undefined)} />}
      {dialog === 'saved' && <SavedDialog playground={playground} onClose={() => setDialog(undefined)} />}
      {dialog === 'history' && <HistoryDialog playground={playground} onClose={() => setDialog(undefined)} />}
    </>
  );
}
