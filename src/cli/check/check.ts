import { toPplError } from '../../common/errors.ts';
import { plural } from '../../common/wording.ts';
import { positionOf } from '../../editor/position.ts';
import type { EngineOptions } from '../../engine/settings/settings.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { withSamples } from '../../learn/samples/with-samples.ts';
import type { EngineClient } from '../../worker/types.ts';
import { type Markup, readExample } from '../../workspace/link/example.ts';
import { readArguments, UsageError } from '../arguments.ts';
import { underlined } from '../caret.ts';
import type { RunQuery } from '../cluster.ts';
import { CLUSTER_FLAG, clusterRunner, NoConnection } from '../cluster.ts';
import { load, startEngine } from '../engine.ts';
import { type Input, readBytes, readInputs, sampleInputs } from '../inputs.ts';
import { print, printError, withProgress } from '../terminal.ts';
import { inputOf, readElements } from './elements.ts';
import { type DocExample, datasetOf, type FencedBlock, inCodeOf, readExamples } from './examples.ts';
import { compare, difference } from './printed.ts';

const ELEMENT_SCOPE = 'ppl-example/';

/** Runs the examples of one file after another, and counts them. */
class Checker {
  readonly counts = { examples: 0, results: 0, problems: 0 };
  readonly #engine: EngineClient;
  readonly #shared: ReadonlyMap<string, Input>;
  readonly #options: EngineOptions;
  readonly #onCluster?: RunQuery;
  #file = { path: '', source: '' };

  constructor(engine: EngineClient, shared: ReadonlyMap<string, Input>, options: EngineOptions, onCluster?: RunQuery) {
    this.#onCluster = onCluster;
    this.#engine = engine;
    this.#shared = shared;
    this.#options = options;
  }

  async checkFile(path: string): Promise<void> {
    const source = (await (await readBytes(path)).text()).replace(/\r\n?/g, '\n');
    this.#file = { path, source };
    const isHtml = /\.html?$/i.test(path);
    if (!isHtml) await this.#checkBlocks(source);
    const elements = readElements(source, path);
    const isShown = isHtml || elements.length === 0 ? () => false : inCodeOf(source);
    for (const { from, markup } of elements) if (!isShown(from)) await this.#checkElement(from, markup);
  }

  /** Checks the `ppl` blocks of a Markdown file. A block of data serves the examples below it, and no other file. */
  async #checkBlocks(source: string): Promise<void> {
    const { examples, data } = readExamples(source);
    const waiting = [...data];
    for (const example of examples) {
      while (waiting[0]?.from < example.query.from) await this.#load(waiting.splice(0, 1)[0]);
      const read = datasetsRead(example.query.text);
      const readsOwnData = data.some(
        (block) => block.from < example.query.from && read.includes(datasetOf(block) ?? ''),
      );
      await this.#checkExample(example, readsOwnData ? undefined : this.#onCluster);
    }
    for (const name of new Set(data.flatMap((block) => datasetOf(block) ?? []))) {
      const hidden = this.#shared.get(name);
      await (hidden ? load(this.#engine, hidden) : this.#engine.remove(name));
    }
  }

  async #load(block: FencedBlock): Promise<void> {
    const name = datasetOf(block) ?? '';
    const input = { name, fileName: `${name}.${block.info?.[0]}`, data: new Blob([block.text]) };
    await load(this.#engine, input).catch((error) => this.#report(block.from, toPplError(error).message));
  }

  async #checkExample(example: DocExample, onCluster?: RunQuery): Promise<void> {
    const { query, next } = example;
    this.counts.examples++;
    try {
      const result = await withProgress(
        `Checking ${this.#file.path}`,
        () => onCluster?.(query.text) ?? this.#engine.query({ query: query.text }, undefined, this.#options),
      );
      const rows = next ? await result.cells({ rowStart: 0, rowEnd: result.total }) : [];
      result.release();
      for (const { from = 0, message } of onCluster ? result.warnings : [])
        await this.#print(query.fileOffset(from), `warning: ${message}`);
      const comparison = compare(example, { schema: result.schema, rows });
      if (!next || !comparison) return;
      this.counts.results++;
      const stale = difference(comparison);
      if (stale) await this.#report(next.from, `The printed result is stale. ${stale}`);
    } catch (error) {
      if (error instanceof NoConnection) throw error;
      const { message, from = 0, to = from } = toPplError(error);
      await this.#report(query.fileOffset(from), `${message}\n${underlined(query.text, { from, to })}`);
    }
  }

  /** Checks a `<ppl-example>` element. As in a page, it sees only its own data and the samples. */
  async #checkElement(start: number, markup: Markup): Promise<void> {
    this.counts.examples++;
    const loaded: string[] = [];
    let query = markup.query;
    try {
      const link = await readExample(markup);
      query = link.query;
      for (const dataset of withSamples(link.datasets, query)) {
        const name = ELEMENT_SCOPE + dataset.name;
        await load(this.#engine, { ...(await inputOf(dataset, this.#shared)), name });
        loaded.push(name);
      }
      const tables = loaded.map((key) => ({ key, name: key.slice(ELEMENT_SCOPE.length) }));
      (await this.#engine.query({ query }, undefined, { ...this.#options, tables })).release();
    } catch (error) {
      const { message, from, to = from ?? 0 } = toPplError(error);
      await this.#report(start, from === undefined ? message : `${message}\n${underlined(query, { from, to })}`);
    }
    for (const name of loaded) await this.#engine.remove(name);
  }

  #report(offset: number, message: string): Promise<void> {
    this.counts.problems++;
    return this.#print(offset, message);
  }

  #print(offset: number, message: string): Promise<void> {
    const { line, column } = positionOf(this.#file.source, offset);
    return printError(`${this.#file.path}:${line}:${column}: ${message}`);
  }
}

export async function check(words: string[]): Promise<number> {
  const { values, positionals, options, readOptions } = readArguments(words, {
    data: { type: 'string', multiple: true },
    ...CLUSTER_FLAG,
  });
  if (positionals.length === 0)
    throw new UsageError('Give the Markdown or HTML files: ppl-playground check README.md.');
  const inputs = [...(await sampleInputs()), ...(await readInputs(values.data ?? [], readOptions))];
  const shared = new Map(inputs.map((input) => [input.name, input]));
  const engine = startEngine();
  for (const input of shared.values()) await load(engine, input);
  const onCluster = values.cluster === undefined ? undefined : await clusterRunner(values.cluster, engine, options);
  const checker = new Checker(engine, shared, options, onCluster);
  for (const path of positionals) await checker.checkFile(path);
  const { examples, results, problems } = checker.counts;
  const checked = `${plural(examples, 'example')} and ${plural(results, 'printed result')}`;
  await print(`${checked} in ${plural(positionals.length, 'file')}: ${plural(problems, 'problem')}.\n`);
  return problems > 0 ? 1 : 0;
}
