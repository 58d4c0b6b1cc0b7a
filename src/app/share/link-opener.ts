import { PplError, toPplError } from '../../common/errors.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { Store } from '../../ui/store.ts';
import type { DatasetSource, StoredLink, StoredTab } from '../../workspace/format.ts';
import { newId } from '../../workspace/format.ts';
import type { Link, LinkedDataset } from '../../workspace/link/format.ts';
import { readLink } from '../../workspace/link/fragment.ts';
import { isSameData } from '../../workspace/same-data.ts';
import type { Target } from '../cluster/target.ts';
import type { DataActions } from '../data/data-actions.ts';
import type { Dataset } from '../data/dataset.ts';
import { newDataset } from '../data/dataset.ts';
import type { Datasets } from '../data/datasets.ts';
import { fetchSource } from '../data/fetch-source.ts';
import type { Settings } from '../settings/settings.ts';
import { newTab, type QueryTabs } from '../tabs/query-tabs.ts';
import type { Workspace } from '../workspace/workspace.ts';
export type RemoteDataset = Extract<LinkedDataset, { from: 'url' }>;
/** The files that the reader let the page fetch, by their address. */
export type Downloads = ReadonlyMap<string, DatasetSource>;

export interface Question {
  readonly datasets: readonly RemoteDataset[];
  answer(downloads: Downloads): void;
}

export interface LinkParts {
  readonly workspace: Workspace;
  readonly datasets: Datasets;
  readonly tabs: QueryTabs;
  readonly data: DataActions;
  readonly target: Target;
  readonly settings: Settings;
  addSamples(): Promise<void>;
}

interface LinkOpenerState {
  readonly problem?: string;
  readonly question?: Question;
}

/** Opens each link in a tab of its own, which alone has the link's datasets, settings and view. */
export class LinkOpener extends Store<LinkOpenerState> {
  readonly #parts: LinkParts;
  #turn = 0;

  constructor(parts: LinkParts) {
    super({});
    this.#parts = parts;
  }

  /** Resolves to whether the link has its tab, and never rejects. A later link stops an earlier one. */
  async open(fragment: string): Promise<boolean> {
    const turn = ++this.#turn;
    this.state.question?.answer(new Map());
    this.dismissProblem();
    try {
      const link = await readLink(fragment);
      await Promise.all([this.#parts.tabs.restored, this.#needSamples(link)]);
      const brought = turn === this.#turn ? await this.#gather(link) : [];
      const earlier = await this.#earlierTab(link, brought);
      if (turn === this.#turn) this.#show(link, brought, earlier);
      return turn === this.#turn;
    } catch (error) {
      if (turn === this.#turn) this.update({ problem: toPplError(error).message });
      return false;
    }
  }

  dismissProblem(): void {
    this.update({ problem: undefined });
  }

  async #needSamples(link: Link): Promise<void> {
    const { datasets, addSamples } = this.#parts;
    const lacking = (): string | undefined =>
      samplesOf(link).find(
        (name) => !datasets.catalog.state.datasets.some((each) => each.isSample && each.name === name),
      );
    if (lacking()) await datasets.settled();
    if (lacking()) await addSamples();
    const name = lacking();
    if (name)
      throw new PplError(
        'DATA',
        `This link needs the sample ${name}, from a newer playground. Reload this page to update.`,
      );
  }

  /** The data that the link holds or names. Nothing is fetched from another site unless the reader agrees. */
  async #gather({ datasets }: Link): Promise<Dataset[]> {
    const remote = datasets.filter((dataset) => dataset.from === 'url');
    const foreign = remote.filter(({ url }) => new URL(url).origin !== location.origin);
    const downloads = foreign.length > 0 ? await this.#ask(foreign) : new Map<string, DatasetSource>();
    const gathering = datasets.map(async (dataset) => {
      if (dataset.from === 'reader' || dataset.from === 'sample') return [];
      const { name, options } = dataset;
      if (dataset.from === 'link') return newDataset(name, { data: dataset.data, fileName: dataset.fileName, options });
      const source = foreign.includes(dataset) ? downloads.get(dataset.url) : await fetchSource(dataset.url);
      return source ? newDataset(name, { ...source, options }) : [];
    });
    return (await Promise.all(gathering)).flat();
  }

  #ask(datasets: readonly RemoteDataset[]): Promise<Downloads> {
    return new Promise((resolve) => {
      const answer = (downloads: Downloads): void => {
        if (this.state.question?.answer === answer) this.update({ question: undefined });
        resolve(downloads);
      };
      this.update({ question: { datasets, answer } });
    });
  }

  /** A tab that this link has opened before, if the reader has changed neither its query nor its data. */
  async #earlierTab(link: Link, brought: readonly Dataset[]): Promise<StoredTab | undefined> {
    const { tabs, datasets, workspace } = this.#parts;
    const names = String(link.datasets.map(({ name }) => name));
    for (const tab of tabs.state.tabs) {
      if (tab.query !== link.query || !tab.link || String(tab.link.names) !== names) continue;
      await workspace.listed;
      const lent = datasets.catalog.state.datasets.filter(({ linkId }) => linkId === tab.link?.id);
      const isBrought = (each: Dataset): Promise<boolean> | false => {
        const namesake = brought.find(({ name }) => name === each.name);
        return namesake ? isSameData(each, namesake) : false;
      };
      if (!(await Promise.all(lent.map(isBrought))).includes(false)) return tab;
    }
    return undefined;
  }

  /** An earlier tab of the link gives way, and hands on its title and its place. */
  #show(link: Link, brought: readonly Dataset[], earlier?: StoredTab): void {
    const { tabs, datasets, data, target, workspace } = this.#parts;
    const { query, datasets: linked, settings, ...view } = link;
    const names = linked.map(({ name }) => name);
    const samples = samplesOf(link);
    const stored: StoredLink = {
      id: earlier?.link?.id ?? newId(),
      names,
      samples,
      wildcards: names.length > 0 ? datasetsRead(query).patterns.filter((pattern) => pattern.includes('*')) : [],
      missing: names.filter((name) => !samples.includes(name) && !brought.some((each) => each.name === name)),
    };
    const { title, createdAt } = earlier ?? { title: receivedTitle(tabs.state.tabs), createdAt: undefined };
    const fresh = newTab(query, tabs.state.tabs, title);
    const held = datasets.catalog.state.datasets.filter(({ linkId }) => linkId === stored.id).map(({ name }) => name);
    target.useBrowser();
    tabs.show({
      ...fresh,
      ...(createdAt && { createdAt }),
      edited: true,
      view,
      // A link without a version is meant for none, whatever the reader has set.
      settings: this.#parts.settings.state.version ? { version: '', ...settings } : settings,
      link: stored,
      lastRun: query,
    });
    if (earlier) void workspace.tabs.change([], [earlier.id]);
    void datasets.catalog.put(
      brought.filter(({ name }) => !held.includes(name)).map((each) => ({ ...each, linkId: stored.id })),
    );
    if (names.length > 0) data.setOpen(names[0], true);
    data.dismissMessages();
    void tabs.active.start();
  }
}

const samplesOf = ({ datasets }: Link): string[] =>
  datasets.flatMap(({ name, from }) => (from === 'sample' ? name : []));

function receivedTitle(tabs: readonly StoredTab[]): string {
  const titleOf = (number: number): string => (number === 1 ? 'Received query' : `Received query ${number}`);
  let number = 1;
  while (tabs.some(({ title }) => title === titleOf(number))) number++;
  return titleOf(number);
}
