import { EditorView } from '@codemirror/view';
import { type Fix, PplError, toPplError } from '../../common/errors.ts';
import { showRunError } from '../../editor/diagnostics.ts';
import { replaceQuery } from '../../editor/edits.ts';
import { pplEditor } from '../../editor/setup.ts';
import { withAnswersPinned } from '../../engine/settings/controls.ts';
import { toEngineOptions } from '../../engine/settings/settings.ts';
import { withSamples } from '../../learn/samples/with-samples.ts';
import { CellCache } from '../../results/cell-cache.ts';
import type { ChartOptions } from '../../services/chart/options.ts';
import { Store } from '../../ui/store.ts';
import type { EngineClient, ScopedOptions } from '../../worker/types.ts';
import type { Link, LinkView } from '../../workspace/link/format.ts';
import type { MountOptions } from '../contract.ts';
import { ExampleData } from './example-data.ts';
import { queryOf, readMarkup } from './markup.ts';
import { typeOver } from './type-over.ts';

export interface LiveExampleState {
  readonly query: string;
  /** What the author wrote, once it has been read. */
  readonly original?: Link;
  /** The sites that the reader has yet to agree to fetch from. */
  readonly asking?: readonly string[];
  readonly busy: boolean;
  readonly answer?: { readonly query: string; readonly cache: CellCache };
  /** Without a query, it is the markup that is wrong. */
  readonly failure?: { readonly query?: string; readonly error: PplError };
  /** Until one is chosen, the result decides. */
  readonly view?: LinkView;
  readonly chart: ChartOptions;
}

const NO_WORKER = 'The engine did not start. If this page has a content security policy, it needs worker-src blob:.';

function foreignHosts({ datasets }: Link): string[] {
  const urls = datasets.flatMap((dataset) => (dataset.from === 'url' ? new URL(dataset.url) : []));
  return [...new Set(urls.filter(({ origin }) => origin !== location.origin).map(({ host }) => host))];
}

/** One live example: its editor, its data and its latest result. */
export class LiveExample extends Store<LiveExampleState> {
  readonly editor: EditorView;
  readonly #client: EngineClient;
  readonly #data: ExampleData;
  #running?: AbortController;
  #disposed = false;

  constructor(client: EngineClient, element: Element, root: ShadowRoot, { framed = false }: MountOptions) {
    super({ query: queryOf(element), busy: true, chart: {} });
    this.#client = client;
    this.#data = new ExampleData(client, framed);
    const assistant = client.assistant(() => this.#options);
    const lint: typeof assistant.lint = (query) =>
      this.#load(query).then(
        () => assistant.lint(query),
        () => [],
      );
    this.editor = new EditorView({
      root,
      doc: this.state.query,
      extensions: [
        pplEditor({ assistant: { ...assistant, lint }, onRun: () => this.run() }),
        typeOver,
        EditorView.contentAttributes.of({ 'aria-label': 'Query', tabindex: '0' }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && this.update({ query: String(state.doc) }),
        ),
      ],
    });
    readMarkup(element).then(
      (original) => {
        const hosts = framed ? foreignHosts(original) : [];
        this.update({ original, asking: hosts.length > 0 ? hosts : undefined, busy: false });
        this.reset();
      },
      (error) => this.update({ busy: false, failure: { error: toPplError(error) } }),
    );
  }

  /** What is on screen, for the full playground. */
  get link(): Link {
    const { original, query, view, chart } = this.state;
    const datasets = withSamples(original?.datasets ?? [], query).map((dataset) => this.#data.forLink(dataset));
    // The reader's own settings there must not change the answer.
    const settings = withAnswersPinned(original?.settings);
    return { ...original, query, view, chart, datasets, settings };
  }

  async run(): Promise<void> {
    const { query, original, asking } = this.state;
    if (!original || asking || this.#disposed) return;
    this.#running?.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.update({ busy: true });
    try {
      await this.#load(query);
      const result = await this.#client.query({ query }, signal, this.#options);
      const cache = await CellCache.open(result);
      if (signal.aborted) return result.release();
      this.state.answer?.cache.result.release();
      this.update({ busy: false, answer: { query, cache }, failure: undefined });
    } catch (thrown) {
      if (signal.aborted) return;
      const error = toPplError(thrown);
      const neverStarted = error.code === 'INTERNAL' && error.from === undefined && !this.state.answer;
      this.update({
        busy: false,
        failure: { query, error: neverStarted ? new PplError('INTERNAL', NO_WORKER) : error },
      });
    }
    if (this.state.query === query) showRunError(this.editor, this.state.failure?.error);
  }

  cancel(): void {
    this.#running?.abort();
    this.update({ busy: false });
  }

  reset(): void {
    const { original, query } = this.state;
    if (!original || this.#disposed) return;
    if (query !== original.query) this.editor.dispatch(replaceQuery(this.editor.state, original.query));
    this.update({ view: original.view, chart: original.chart ?? {} });
    void this.run();
  }

  /** Applies an edit to the text that it was made for, and runs the outcome. */
  edit(query: string, { from, to, insert }: Fix): void {
    this.editor.dispatch(replaceQuery(this.editor.state, query.slice(0, from) + insert + query.slice(to)));
    void this.run();
  }

  agree(): void {
    this.update({ asking: undefined });
    void this.run();
  }

  look(choices: Pick<Partial<LiveExampleState>, 'view' | 'chart'>): void {
    this.update(choices);
  }

  dispose(): void {
    this.#disposed = true;
    this.#running?.abort();
    this.state.answer?.cache.result.release();
    this.#data.dispose();
    this.editor.destroy();
  }

  get #options(): ScopedOptions {
    return { ...toEngineOptions(this.state.original?.settings), scope: this.#data.scope };
  }

  async #load(query: string): Promise<void> {
    const { original, asking } = this.state;
    if (!original || asking) throw new PplError('CANCELLED', 'The data is not to be loaded yet.');
    await this.#data.load(withSamples(original.datasets, query));
  }
}
