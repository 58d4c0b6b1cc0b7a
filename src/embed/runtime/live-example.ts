import type { Fix } from '../../common/errors.ts';
import { PplError, toPplError } from '../../common/errors.ts';
import type { DataSource } from '../../controller/data-source.ts';
import { QueryController } from '../../controller/query-controller.ts';
import { QueryEditor } from '../../controller/query-editor.ts';
import { withAnswersPinned } from '../../engine/settings/controls.ts';
import { withSamples } from '../../learn/samples/with-samples.ts';
import { Store } from '../../ui/store.ts';
import type { EngineClient } from '../../worker/types.ts';
import type { Link } from '../../workspace/link/format.ts';
import type { MountOptions } from '../contract.ts';
import { ExampleData } from './example-data.ts';
import { queryOf, readMarkup } from './markup.ts';
import { typeOver } from './type-over.ts';

interface LiveExampleState {
  /** What the author wrote, once it has been read. */
  readonly original?: Link;
  /** Why the markup cannot be read, if it cannot. */
  readonly problem?: PplError;
  /** The sites that the reader has yet to agree to fetch from. */
  readonly asking?: readonly string[];
}

const NO_WORKER = 'The engine did not start. If this page has a content security policy, it needs worker-src blob:.';

function foreignHosts({ datasets }: Link): string[] {
  const urls = datasets.flatMap((dataset) => (dataset.from === 'url' ? new URL(dataset.url) : []));
  return [...new Set(urls.filter(({ origin }) => origin !== location.origin).map(({ host }) => host))];
}

/** One live example: what its author wrote, its data, and the controller and editor of its query. */
export class LiveExample extends Store<LiveExampleState> {
  readonly controller: QueryController;
  readonly editor: QueryEditor;
  readonly #data: ExampleData;
  #disposed = false;

  constructor(client: EngineClient, element: Element, root: ShadowRoot, { framed = false }: MountOptions) {
    super({});
    const own = new ExampleData(client, framed);
    const data: DataSource = {
      prepare: (query) => this.#load(query),
      tables: () => own.tables(),
      warnings: (query) => own.warnings(query),
    };
    this.#data = own;
    this.controller = new QueryController({ client, data, countsRows: false }, queryOf(element));
    const { assistant } = this.controller;
    const lint: typeof assistant.lint = (query) =>
      this.#load(query).then(
        () => assistant.lint(query),
        () => [],
      );
    this.editor = new QueryEditor(this.controller, {
      assistant: { ...assistant, lint },
      onRun: () => this.run(),
      root,
      extensions: typeOver,
    });
    readMarkup(element).then(
      (original) => {
        const hosts = framed ? foreignHosts(original) : [];
        this.update({ original, asking: hosts.length > 0 ? hosts : undefined });
        this.reset();
      },
      (error) => this.update({ problem: toPplError(error) }),
    );
  }

  /** What is on screen, for the full playground. */
  get link(): Link {
    const { query, view, overrides } = this.controller.state;
    const datasets = withSamples(this.state.original?.datasets ?? [], query).map((each) => this.#data.forLink(each));
    // The reader's own settings there must not change the answer.
    return { ...view, query, datasets, settings: withAnswersPinned(overrides) };
  }

  run(): void {
    const { original, asking } = this.state;
    if (original && !asking && !this.#disposed) void this.controller.run();
  }

  reset(): void {
    if (!this.state.original || this.#disposed) return;
    const { query, datasets: _, settings, ...view } = this.state.original;
    this.controller.setQuery(query);
    this.controller.setOverrides(settings);
    this.controller.prepareView(view);
    this.run();
  }

  /** Applies an edit to the text that it was made for, and runs the outcome. */
  edit(query: string, edit: Fix): void {
    this.controller.setQuery(query);
    this.editor.edit(edit);
  }

  agree(): void {
    this.update({ asking: undefined });
    this.run();
  }

  dispose(): void {
    this.#disposed = true;
    this.editor.destroy();
    this.controller.dropResult();
    this.#data.dispose();
  }

  async #load(query: string): Promise<void> {
    const { original, asking } = this.state;
    if (!original || asking) throw new PplError('CANCELLED', 'The data is not to be loaded yet.');
    await this.#data.load(withSamples(original.datasets, query)).catch((thrown) => {
      const error = toPplError(thrown);
      throw error.code === 'INTERNAL' && !this.controller.runner.state.answer
        ? new PplError('INTERNAL', NO_WORKER)
        : error;
    });
  }
}
