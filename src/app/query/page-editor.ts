import { placeholder } from '@codemirror/view';
import { createContext, use } from 'react';
import { QueryEditor } from '../../controller/query-editor.ts';
import { referenceLink } from '../../editor/reference-link.ts';
import type { Assistant } from '../../services/assist/answers.ts';
import { linkTo } from '../guide/routes.ts';
import type { Playground } from '../playground.ts';

/** Makes the page's one editor, which shows the active tab. */
export function createEditor(playground: Playground): QueryEditor {
  const { tabs, target, catalog, datasets } = playground;
  const current = (): Assistant => target.state.cluster?.assistant ?? tabs.active.assistant;
  const editor = new QueryEditor(tabs.active, {
    assistant: {
      complete: (query, position, isAsked) => current().complete(query, position, isAsked),
      hover: (query, position) => current().hover(query, position),
      signature: (query, position) => current().signature(query, position),
      // A dataset that is on its way is no mistake.
      lint: (query) =>
        target.state.cluster ? current().lint(query) : datasets.settled().then(() => current().lint(query)),
    },
    onRun: () => playground.submit(),
    extensions: [
      referenceLink.of((topic) => linkTo('reference', topic)),
      placeholder('Start with source=accounts, or press Ctrl+Space'),
    ],
  });
  tabs.subscribe(() => editor.show(tabs.active));
  let seen = '';
  const recheckIfChanged = (): void => {
    const now = JSON.stringify([
      target.state.cluster?.connection.address,
      tabs.active.data.tables().map(({ name, key }) => [name, key]),
    ]);
    if (now !== seen) editor.recheck();
    seen = now;
  };
  for (const store of [catalog, target]) store.subscribe(recheckIfChanged);
  return editor;
}

export const EditorContext = createContext<QueryEditor | undefined>(undefined);

export function useEditor(): QueryEditor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('the page has no editor');
  return editor;
}
