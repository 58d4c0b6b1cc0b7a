import { PplError } from '../common/errors.ts';
import { type Contents, FORMAT_VERSION, KINDS, type Kind } from './format.ts';
import { fits, isCount, isDatasetName, isFlag, isList, isText, optional, READ_OPTIONS, type Shape } from './shapes.ts';

const FORMAT = 'ppl-playground-workspace';
const LONGEST_HEADER = 64 * 2 ** 20;
const CHUNK_BYTES = 2 ** 20;
const NEWLINE = 10;

const QUERY: Shape = { id: isText, title: isText, query: isText, createdAt: isCount };
const SHAPES: Readonly<Record<Kind, Shape>> = {
  datasets: {
    id: isText,
    name: isDatasetName,
    fileName: isText,
    url: optional((value) => typeof value === 'string' && /^https?:\/\//.test(value)),
    options: fits(READ_OPTIONS),
    createdAt: isCount,
    rowCount: isCount,
    fields: isList(fits({ name: isText, type: isText })),
    size: isCount,
  },
  tabs: { ...QUERY, changedAt: isCount, edited: isFlag },
  saved: QUERY,
  history: { id: isText, query: isText, ranAt: isCount, rowCount: isCount },
  settings: { id: isText, value: (value) => value !== undefined },
};

/** One line of JSON, and then the bytes of each dataset end to end. Nothing is copied or encoded. */
export function writeWorkspaceFile(contents: Contents): Blob {
  const datasets = contents.datasets.map(({ data, ...rest }) => ({ ...rest, size: data.size }));
  const header = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...contents, datasets });
  return new Blob([header, '\n', ...contents.datasets.map(({ data }) => data)]);
}

function damaged(problem: string): PplError {
  return new PplError('DATA', `The workspace file is damaged: ${problem}.`);
}

async function headerLength(file: Blob): Promise<number> {
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    if (start >= LONGEST_HEADER)
      throw new PplError('LIMIT', 'A workspace file can hold at most 64 MB besides its data.');
    const found = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer()).indexOf(NEWLINE);
    if (found >= 0) return start + found + 1;
  }
  throw damaged('it is cut off in its first line');
}

/** Keeps only the members that the format has. */
function readItems(kind: Kind, items: unknown): Record<string, unknown>[] {
  if (!Array.isArray(items)) throw damaged(`it has no list of ${kind}`);
  return items.map((item, index) => {
    const keys = Object.keys(SHAPES[kind]);
    const bad = keys.find((key) => !SHAPES[kind][key](item?.[key]));
    if (bad) throw damaged(`entry ${index + 1} of ${kind} has no valid "${bad}"`);
    return Object.fromEntries(keys.filter((key) => key in item).map((key) => [key, item[key]]));
  });
}

export async function readWorkspaceFile(file: Blob): Promise<Contents> {
  const start = await file.slice(0, 200).text();
  if (!start.includes(`"${FORMAT}"`)) throw new PplError('DATA', 'It is not a workspace file.');
  const version = Number(/"version":\s*(\d+)/.exec(start)?.[1]);
  if (version > FORMAT_VERSION) {
    throw new PplError(
      'DATA',
      `It has format version ${version}, from a newer playground. Reload this page to update.`,
    );
  }
  if (version !== FORMAT_VERSION) throw damaged('it has no valid "version"');
  let offset = await headerLength(file);
  const header = await new Response(file.slice(0, offset)).json().catch(() => {
    throw damaged('its first line is not JSON');
  });
  const lists = Object.fromEntries(KINDS.map((kind) => [kind, readItems(kind, header?.[kind])]));
  const datasets = lists.datasets.map(({ size, ...rest }) => {
    const from = offset;
    offset += Number(size);
    return { ...rest, data: file.slice(from, offset) };
  });
  if (offset !== file.size) throw damaged(`it should have ${offset} bytes, but has ${file.size}`);
  return { ...lists, datasets } as unknown as Contents;
}
