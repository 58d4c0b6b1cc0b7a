import { cancelled, PplError } from '../../common/errors.ts';
import type { DataSource } from '../../controller/data-source.ts';
import { dataWarnings } from '../../controller/data-warnings.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { Store } from '../../ui/store.ts';
import type { LoadControl } from '../../worker/types.ts';
import type { DatasetSource, StoredLink } from '../../workspace/format.ts';
import { freeName, newId, timeStamp } from '../../workspace/format.ts';
import { ownCopy } from '../../workspace/own-copy.ts';
import { atMost, type Workspace } from '../workspace/workspace.ts';
import type { Catalog } from './catalog.ts';
import { choicesThatFit } from './choices.ts';
import type { Dataset, Destination } from './dataset.ts';
import { newDataset, readBy, visibleTo } from './dataset.ts';
import { listedType } from './listed-type.ts';
import { tableKey } from './tables.ts';

/** Long enough for a small file to be stored by the time it is said to be added. */
const SAVE_MILLISECONDS = 250;

export interface SampleSource {
  readonly name: string;
  ndjson(): string;
}

export interface Addition {
  readonly dataset: Dataset;
  readonly replaced?: Dataset;
  /** The read options that it took over from the dataset that it replaced. */
  readonly keptChoices: ReadOptions;
}

/** A file was refused while it was read with the choices made for the dataset that it was to replace. */
export class ChoicesMisfit extends PplError {
  readonly choices: ReadOptions;

  constructor({ code, message }: PplError, choices: ReadOptions) {
    super(code, message);
    this.choices = choices;
  }
}

/**
 * The changes to datasets. Each names its dataset by an id, and is applied to the record as it is by then. Loads happen
 * one at a time, in the order in which they were asked for.
 */
export class Datasets extends Store<{ readonly loadingSamples: boolean }> {
  readonly catalog: Catalog;
  readonly #workspace: Workspace;
  readonly #mayDiscard: (dataset: Dataset) => Promise<boolean> | true;
  /** The files that have been handed in, and are not yet among the records. */
  readonly #arriving = new Set<DatasetSource>();
  #queue: Promise<unknown>;

  /** `mayDiscard` asks the user before a dataset goes that is too large to keep. */
  constructor(catalog: Catalog, workspace: Workspace, mayDiscard: (dataset: Dataset) => Promise<boolean> | true) {
    super({ loadingSamples: false });
    this.catalog = catalog;
    this.#workspace = workspace;
    this.#mayDiscard = mayDiscard;
    this.#queue = workspace.ready;
  }

  /** The names of the files that would be lost if the page closed now. */
  get arriving(): string[] {
    return [...this.#arriving].map(({ fileName }) => fileName);
  }

  /** Resolves once every load that has been asked for so far has ended. */
  settled(): Promise<unknown> {
    return this.#queue;
  }

  /** The datasets of a tab with this link, or with none. */
  sourceFor(link: StoredLink | undefined): DataSource {
    const visible = (): Dataset[] => visibleTo(link, this.catalog.state.datasets);
    const unloaded = (query: string): Dataset[] => readBy(query, visible()).filter(({ report }) => !report);
    const load = (dataset: Dataset): Promise<void> =>
      this.catalog.tables.ensureLoaded(dataset).catch(({ code, message }: PplError) => {
        throw new PplError(code, `The dataset ${dataset.name} could not be read. ${message}`);
      });
    return {
      prepare: async (query) => {
        await this.#queue;
        const { patterns } = datasetsRead(query);
        if (!patterns.every((pattern) => visible().some(({ name }) => name === pattern))) await this.#workspace.listed;
        // A dataset may be replaced while it loads.
        for (let left = unloaded(query); left.length > 0; left = unloaded(query)) await Promise.all(left.map(load));
      },
      tables: () =>
        visible().map((each) => ({
          name: each.name,
          key: tableKey(each),
          fields: each.report ? undefined : each.fields.map((field) => ({ ...field, type: listedType(field, each) })),
        })),
      warnings: (query) =>
        readBy(query, visible())
          .filter(({ linkId }) => linkId)
          .flatMap(dataWarnings),
    };
  }

  /** Brings back every sample. One whose name the user has taken is seen only by the tabs of links that need it. */
  addSamples(fetchSamples: () => Promise<readonly SampleSource[]>): Promise<void> {
    const { catalog } = this;
    this.update({ loadingSamples: true });
    const fetching = fetchSamples();
    const load = ({ name, ndjson }: SampleSource, createdAt: number): Promise<void> | undefined => {
      const known = [...catalog.state.datasets, ...catalog.state.removed].find(
        (each) => each.isSample && each.name === name,
      );
      if (known) return known.removed && catalog.put([{ ...known, removed: undefined }]);
      const source = { data: new Blob([ndjson()]), fileName: `${name}.ndjson`, options: {} };
      const sample = { ...newDataset(name, source), createdAt, isSample: true };
      return catalog.tables.load(
        sample,
        {},
        ({ rowCount, fields }) => void catalog.put([{ ...sample, rowCount, fields }]),
      );
    };
    return this.inTurn(async () => {
      await fetching
        .then((samples) => Promise.all(samples.map(load)))
        .catch((error) => catalog.loads.fail('The sample data', error));
      this.update({ loadingSamples: false });
    });
  }

  /** Lists the command's files, which come before any stored datasets of their names. Runs wait for them. */
  addServed(arriving: Promise<readonly Dataset[]>): Promise<void> {
    return this.inTurn(async () => this.catalog.put(await arriving));
  }

  /** Loads a file. What it replaces goes to Recently removed. If it fails, nothing changes. */
  add(source: DatasetSource, destination: Destination): Promise<Addition> {
    const { catalog } = this;
    const copying = ownCopy(source.data);
    const arrival = { ...source };
    this.#arriving.add(arrival);
    const work = async (control: LoadControl): Promise<Addition> => {
      const data = await copying;
      const displaced = this.#displacedBy(destination);
      for (const dataset of displaced) if (!(await this.#mayDiscard(dataset))) throw cancelled();
      const keptChoices = destination.dropsChoices ? {} : await choicesThatFit(displaced[0]?.options ?? {}, data);
      const fresh = newDataset(destination.name, { ...source, data, options: { ...keptChoices, ...source.options } });
      const { addition, stored } = await catalog.tables
        .load(fresh, control, ({ rowCount, fields }) => this.#commit({ ...fresh, rowCount, fields }, destination))
        .catch((error: PplError) => {
          const isBlamed = Object.keys(keptChoices).length > 0 && error.code !== 'CANCELLED' && data.size > 0;
          throw isBlamed ? new ChoicesMisfit(error, keptChoices) : error;
        });
      this.#arriving.delete(arrival);
      await atMost(SAVE_MILLISECONDS, stored);
      return { ...addition, keptChoices };
    };
    return catalog.loads
      .track(source, (control) => this.inTurn(() => work(control)))
      .finally(() => this.#arriving.delete(arrival));
  }

  /** Reads the same bytes with other options, made from those that it has by then. If that fails, nothing changes. */
  reread(given: Dataset, change: (options: ReadOptions) => ReadOptions): Promise<void> {
    const { catalog } = this;
    const work = async (control: LoadControl): Promise<void> => {
      const dataset = catalog.current(given.datasetId) ?? catalog.record(given.id);
      if (!dataset) return;
      const options = change(dataset.options);
      const { stored } = await catalog.tables.load({ ...dataset, options }, control, ({ rowCount, fields }) => {
        // It may have been renamed or removed meanwhile.
        const latest = catalog.record(dataset.id);
        return { stored: catalog.put(latest ? withOwnCopy({ ...latest, options, rowCount, fields }, latest) : []) };
      });
      await atMost(SAVE_MILLISECONDS, stored);
    };
    return catalog.loads.track(given, (control) => this.inTurn(() => work(control)));
  }

  rename(datasetId: string, name: string): void {
    const dataset = this.catalog.current(datasetId);
    if (!dataset || dataset.name === name) return;
    if (this.#namesBeside(dataset).includes(name))
      throw new PplError('ARGUMENT', `There is already a dataset called ${name}.`);
    void this.catalog.put(withOwnCopy({ ...dataset, name, isServed: undefined }, dataset));
  }

  /** Moves a dataset to Recently removed, and gives its record there. It gives nothing if the user thinks better of it. */
  async remove(datasetId: string): Promise<Dataset | undefined> {
    const given = this.catalog.current(datasetId);
    const answer = given ? this.#mayDiscard(given) : false;
    if (answer !== true && !(await answer)) return undefined;
    const dataset = this.catalog.current(datasetId);
    if (dataset) void this.catalog.put([{ ...dataset, removed: { at: timeStamp() } }]);
    return dataset;
  }

  /**
   * Brings a record back from Recently removed, and gives it as it is now. One that was replaced changes places with its
   * successor. Any other gets a number if its name has been taken.
   */
  async restore(id: string): Promise<Dataset | undefined> {
    const { catalog } = this;
    const given = catalog.record(id);
    const rival = given?.removed?.wasReplaced && catalog.current(given.datasetId);
    const answer = rival ? this.#mayDiscard(rival) : true;
    if (answer !== true && !(await answer)) return undefined;
    const record = catalog.record(id);
    if (!record?.removed) return undefined;
    const successor = catalog.current(record.datasetId);
    const back = { ...record, removed: undefined };
    if (successor && record.removed.wasReplaced) {
      const { name, linkId } = successor;
      void catalog.put([{ ...back, name, linkId }, replacedNow(successor)]);
    } else if (record.isSample) void catalog.put([back]);
    else {
      // Once the tab of its link has closed, it comes back as the user's own.
      const linkId = record.linkId && catalog.isLinkOpen(record.linkId) ? record.linkId : undefined;
      const taken = catalog.state.datasets.filter((other) => other.linkId === linkId && !other.isSample);
      const name = freeName(record.name, namesOf(taken));
      void catalog.put([{ ...back, name, linkId, datasetId: successor ? newId() : record.datasetId }]);
    }
    return catalog.record(id);
  }

  /** The datasets that a file would replace now, the one that is seen first. */
  #displacedBy({ name, replaces }: Destination): Dataset[] {
    const { datasets } = this.catalog.state;
    if (replaces === 'nothing') return [];
    if (replaces === 'namesake') return datasets.filter((dataset) => dataset.name === name && !dataset.linkId);
    return datasets.filter(({ datasetId }) => datasetId === replaces.datasetId);
  }

  #commit(
    fresh: Dataset,
    destination: Destination,
  ): { addition: Omit<Addition, 'keptChoices'>; stored: Promise<void> } {
    const displaced = this.#displacedBy(destination);
    const [replaced] = displaced;
    if (replaced && fresh.rowCount === 0 && (fresh.fields.length === 0 || fresh.data.size === 0)) {
      // This lets go of the empty table.
      void this.catalog.put([]);
      throw new PplError('DATA', `The file is empty, so ${replaced.name} stays as it was.`);
    }
    // A sample is only hidden by its namesake.
    const gone = displaced.filter(({ isSample }) => !isSample);
    const others = this.catalog.state.datasets.filter(
      (other) => !gone.includes(other) && (replaced ? !other.isSample : true),
    );
    const linkId = replaced?.linkId;
    const name = freeName(replaced?.name ?? fresh.name, namesOf(others.filter((other) => other.linkId === linkId)));
    const dataset = { ...fresh, name, ...(linkId && { linkId }), datasetId: gone[0]?.datasetId ?? fresh.id };
    return { addition: { dataset, replaced }, stored: this.catalog.put([dataset, ...gone.map(replacedNow)]) };
  }

  /** The names that a dataset cannot take, because one tab would see both. */
  #namesBeside({ linkId }: Dataset): string[] {
    return namesOf(this.catalog.state.datasets.filter((other) => !other.linkId || other.linkId === linkId));
  }

  /** Runs work once the loads before it have ended. Later loads and runs wait for it. */
  inTurn<T>(change: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(change);
    this.#queue = done.catch(() => undefined);
    return done;
  }
}

const namesOf = (datasets: readonly Dataset[]): string[] => datasets.map(({ name }) => name);

const replacedNow = (dataset: Dataset): Dataset => ({ ...dataset, removed: { at: timeStamp(), wasReplaced: true } });

/**
 * The records to put for a change. A changed sample becomes the user's own, and keeps the ids that other changes under
 * way know it by. The sample stays as it was, under new ones.
 */
function withOwnCopy(changed: Dataset, original: Dataset): Dataset[] {
  if (!original.isSample) return [changed];
  if (original.removed) return [];
  const id = newId();
  return [
    { ...changed, isSample: undefined, createdAt: timeStamp() },
    { ...original, id, datasetId: id },
  ];
}
