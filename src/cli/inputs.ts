import { createReadStream, existsSync } from 'node:fs';
import { basename } from 'node:path';
import { PplError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { formatBytes } from '../common/wording.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { datasetName } from '../workspace/dataset-name.ts';
import { freeName } from '../workspace/format.ts';
import { UsageError } from './arguments.ts';
import { withProgress } from './terminal.ts';

export interface Input {
  readonly name: string;
  readonly fileName: string;
  readonly data: Blob;
  readonly readOptions?: ReadOptions;
  readonly isSample?: boolean;
}

export const STANDARD_INPUT = '-';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder. Name the files in it.',
  EACCES: 'You do not have permission.',
};

const labelOf = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : path);

/** Reads a whole file into memory, so that a later change to the file changes no answer. */
export function readBytes(path: string): Promise<Blob> {
  const label = labelOf(path);
  return withProgress(`Reading ${label}`, async (show) => {
    const parts: Blob[] = [];
    let size = 0;
    try {
      const chunks = path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
      for await (const chunk of chunks) {
        size += chunk.length;
        if (size > LIMITS.datasetBytes)
          throw new Error(`A dataset can be at most ${LIMITS.datasetBytes / 2 ** 30} GB.`);
        parts.push(new Blob([chunk]));
        show(`Reading ${label} ${formatBytes(size)}`);
      }
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new PplError('DATA', `Cannot read ${label}. ${CAUSES[code] ?? message}`);
    }
    return new Blob(parts);
  });
}

/** Splits a `NAME=FILE` argument. A path may hold `=` itself, as in `day=1/logs.json`. */
function split(argument: string): { name?: string; path: string } {
  const [, name, path] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
  return name && !existsSync(argument) ? { name, path } : { path: argument };
}

/** Reads each `FILE` or `NAME=FILE`. No dataset replaces another. */
export async function readInputs(files: readonly string[], readOptions: ReadOptions): Promise<Input[]> {
  const wanted = files.map(split);
  const chosen = wanted.flatMap(({ name }) => name ?? []);
  const repeated = chosen.find((name, index) => chosen.indexOf(name) < index);
  if (repeated) throw new UsageError(`Two files are named ${repeated}.`);
  if (wanted.filter(({ path }) => path === STANDARD_INPUT).length > 1) {
    throw new UsageError('Standard input can be read only once.');
  }
  const taken = new Set(chosen);
  const inputs: Input[] = [];
  for (const { name: given, path } of wanted) {
    const name = given ?? freeName(path === STANDARD_INPUT ? 'stdin' : datasetName(basename(path)), taken);
    taken.add(name);
    inputs.push({ name, fileName: labelOf(path), data: await readBytes(path), readOptions });
  }
  return inputs;
}

export async function sampleInputs(): Promise<Input[]> {
  const { samples } = await import('../learn/samples/index.ts');
  return samples.map(({ name, ndjson }) => ({
    name,
    fileName: `${name}.ndjson`,
    data: new Blob([ndjson()]),
    isSample: true,
  }));
}
