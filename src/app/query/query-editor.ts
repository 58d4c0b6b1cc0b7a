import { EditorView, placeholder } from '@codemirror/view';
import type { Range } from '../../common/errors.ts';
import { insertName, replaceQuery } from '../../editor/edits.ts';
import { formatQuery } from '../../editor/format.ts';
import { referenceLink } from '../../editor/reference-link.ts';
import { type PplEditorOptions, pplEditor } from '../../editor/setup.ts';
import { quoteField } from '../../language/names.ts';
import { Store } from '../../ui/store.ts';
import { linkTo } from '../guide/routes.ts';

/** The page's editor. It lives outside React, so its text and history outlast any change of layout. */
export class QueryEditor extends Store<{ readonly query: string }> {
  readonly view: EditorView;
  /** The text that the page last put here, as opposed to the user. */
  #offered: string;

  constructor(query: string, options: PplEditorOptions) {
    super({ query });
    this.#offered = query;
    this.view = new EditorView({
      doc: query,
      selection: { anchor: query.length },
      extensions: [
        pplEditor(options),
        referenceLink.of((topic) => linkTo('reference', topic)),
        placeholder('Start with source=accounts, or press Ctrl+Space'),
        EditorView.contentAttributes.of({ 'aria-label': 'Query', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) this.update({ query: state.doc.toString() });
        }),
      ],
    });
  }

  get holdsUsersWork(): boolean {
    return this.state.query.trim() !== '' && this.state.query !== this.#offered;
  }

  /** Puts in a query of the page's making, which a later one may replace without asking. */
  offer(query: string): void {
    this.replace(query);
    this.#offered = query;
  }

  replace(query: string): void {
    this.view.dispatch(replaceQuery(this.view.state, query));
  }

  format(): void {
    formatQuery(this.view);
    this.view.focus();
  }

  insertField(name: string): void {
    this.view.dispatch(insertName(this.view.state, quoteField(name)));
    this.view.focus();
  }

  select({ from, to }: Range): void {
    const { length } = this.view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }
}
