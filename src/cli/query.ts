import { type PplError, toPplError } from '../common/errors.ts';
import { listOf, plural } from '../common/wording.ts';
import { positionOf } from '../editor/position.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { datasetsRead } from '../language/datasets-read.ts';
import { parses } from '../language/parse.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../services/export/formats.ts';
import type { RemoteResult } from '../worker/types.ts';
import { readArguments, UsageError } from './arguments.ts';
import { underlined } from './caret.ts';
import { CLUSTER_FLAG, clusterRunner } from './cluster.ts';
import { load, pagesOf, startEngine } from './engine.ts';
import { type Input, readInputs, STANDARD_INPUT, sampleInputs } from './inputs.ts';
import { tableOf } from './table.ts';
import { print, printableLines, printError, withProgress } from './terminal.ts';

const FORMATS = ['table', ...Object.keys(EXPORT_FORMATS)];

/**
 * Chooses a query's datasets. Standard input by itself takes the name that the query reads. With no files and nothing
 * piped in, they are the samples.
 */
async function inputsFor(text: string, files: readonly string[], readOptions: ReadOptions): Promise<Input[]> {
  if (files.length > 1 || (files.length === 1 && files[0] !== STANDARD_INPUT)) return readInputs(files, readOptions);
  const [source] = datasetsRead(text).patterns;
  // A syntax error is reported at once, and not after a pipe has closed.
  if (source === undefined || !parses(text)) return [];
  if (files.length === 0 && process.stdin.isTTY) return sampleInputs();
  const [piped] = await readInputs([STANDARD_INPUT], readOptions);
  if (files.length === 0 && piped.data.size === 0) return sampleInputs();
  return [{ ...piped, name: source.replaceAll('*', '') || piped.name }];
}

async function* exported(result: RemoteResult, format: ExportFormat): AsyncGenerator<string> {
  const { head = '', row, tail = '' } = EXPORT_FORMATS[format].writer(result.schema);
  let index = 0;
  yield head;
  for await (const page of pagesOf(result)) yield page.map((values) => row(values, index++)).join('');
  yield tail;
}

function explained({ message, from, to }: PplError, text: string): string {
  if (from === undefined) return `error: ${message}`;
  const { line, column } = positionOf(text, from);
  return `error at line ${line}, column ${column}: ${message}\n${underlined(text, { from, to: to ?? from })}`;
}

export async function query(words: string[]): Promise<number> {
  const { values, positionals, options, readOptions } = readArguments(words, {
    format: { type: 'string' },
    ...CLUSTER_FLAG,
  });
  const { format = 'table', cluster } = values;
  const [text, ...files] = positionals;
  if (text === undefined) throw new UsageError("Give a query: ppl-playground query 'source=logs | head' logs.json.");
  if (!FORMATS.includes(format)) throw new UsageError(`--format takes ${listOf(FORMATS, 'or')}, not ${format}.`);

  if (cluster !== undefined && files.length > 0)
    throw new UsageError('With --cluster, the query reads its indices. Give no file.');

  const engine = startEngine();
  const onCluster = cluster === undefined ? undefined : await clusterRunner(cluster, engine, options);
  for (const input of onCluster ? [] : await inputsFor(text, files, readOptions)) await load(engine, input);
  let result: RemoteResult;
  try {
    result = await withProgress(
      'Running',
      () => onCluster?.(text) ?? engine.query({ query: text }, undefined, options),
    );
  } catch (error) {
    await printError(explained(toPplError(error), text));
    return 1;
  }
  const { isTTY } = process.stdout;
  const parts = format === 'table' ? tableOf(result.schema, pagesOf(result)) : exported(result, format as ExportFormat);
  for await (const part of parts) if (!(await print(isTTY ? printableLines(part) : part))) return 0;
  if (isTTY && format === 'table') await printError(plural(result.total, 'row'));
  // No rows may mean that the query says something else than was meant, which the editor's checks can tell.
  const diagnostics = result.total === 0 && !onCluster ? await engine.assistant(() => options).lint(text) : [];
  const messages = new Set(
    [...result.warnings, ...diagnostics].map(({ id, message }) => (id ? `${message} (${id})` : message)),
  );
  for (const message of messages) await printError(`warning: ${message}`);
  return 0;
}
