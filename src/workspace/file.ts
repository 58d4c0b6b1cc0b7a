import * as v from 'valibot';
import { PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { Contents } from './format.ts';
import { datasetFromVersion1 } from './migrations.ts';
import { Count, DatasetName, exactObject, Settings, StoredReadOptions, VIEW_STATE_ENTRIES } from './schemas.ts';

const FORMAT = 'ppl-playground-workspace';
const FILE_VERSION = 2;
const MAX_HEADER_LENGTH = 64 * 2 ** 20;
const CHUNK_BYTES = 2 ** 20;
const NEWLINE = 10;

const Texts = v.array(v.string());
const QUERY = { id: v.string(), title: v.string(), query: v.string(), createdAt: Count };

/** The schema of a file's first line. Parsing drops the members that the format lacks. */
const Header = v.object({
  datasets: v.array(
    v.object({
      id: v.string(),
      datasetId: v.optional(v.string()),
      linkId: v.optional(v.string()),
      name: DatasetName,
      fileName: v.string(),
      url: v.optional(v.pipe(v.string(), v.regex(/^https?:\/\//))),
      options: StoredReadOptions,
      createdAt: Count,
      rowCount: Count,
      fields: v.array(v.object({ name: v.string(), type: v.string() })),
      size: Count,
    }),
  ),
  tabs: v.array(
    v.object({
      ...QUERY,
      changedAt: Count,
      edited: v.boolean(),
      view: v.optional(exactObject(VIEW_STATE_ENTRIES)),
      settings: v.optional(Settings),
      link: v.optional(
        v.object({
          id: v.string(),
          names: Texts,
          wildcards: Texts,
          samples: Texts,
          missing: Texts,
          isImported: v.optional(v.boolean()),
        }),
      ),
      lastRun: v.optional(v.string()),
    }),
  ),
  saved: v.array(v.object(QUERY)),
  history: v.array(v.object({ id: v.string(), query: v.string(), ranAt: Count, rowCount: Count })),
  settings: v.array(v.object({ id: v.string(), value: v.custom<Json>((value) => value !== undefined) })),
});

/** Writes one line of JSON, and then the bytes of each dataset end to end. Nothing is copied or encoded. */
export function writeWorkspaceFile(contents: Contents): Blob {
  const datasets = contents.datasets.map(({ data, ...rest }) => ({ ...rest, size: data.size }));
  const header = JSON.stringify({ format: FORMAT, version: FILE_VERSION, ...contents, datasets });
  return new Blob([header, '\n', ...contents.datasets.map(({ data }) => data)]);
}

function damaged(problem: string): PplError {
  return new PplError('DATA', `The workspace file is damaged: ${problem}.`);
}

async function headerLength(file: Blob): Promise<number> {
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    if (start >= MAX_HEADER_LENGTH)
      throw new PplError('LIMIT', 'A workspace file can hold at most 64 MB besides its data.');
    const found = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer()).indexOf(NEWLINE);
    if (found >= 0) return start + found + 1;
  }
  throw damaged('it is cut off in its first line');
}

function readHeader(json: unknown): v.InferOutput<typeof Header> {
  const parsed = v.safeParse(Header, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [kind = 'datasets', index, member = 'id'] = parsed.issues[0].path?.map(({ key }) => key) ?? [];
  if (typeof index !== 'number') throw damaged(`it has no list of ${kind}`);
  throw damaged(`entry ${index + 1} of ${kind} has no valid "${member}"`);
}

export async function readWorkspaceFile(file: Blob): Promise<Contents> {
  const start = await file.slice(0, 200).text();
  if (!start.includes(`"${FORMAT}"`)) throw new PplError('DATA', 'It is not a workspace file.');
  const version = Number(/"version":\s*(\d+)/.exec(start)?.[1]);
  if (version > FILE_VERSION) {
    throw new PplError(
      'DATA',
      `It has format version ${version}, from a newer playground. Reload this page to update.`,
    );
  }
  if (!(version >= 1)) throw damaged('it has no valid "version"');
  let offset = await headerLength(file);
  const json = await new Response(file.slice(0, offset)).json().catch(() => {
    throw damaged('its first line is not JSON');
  });
  const lists = readHeader(json);
  const datasets = lists.datasets.map(({ size, datasetId, ...rest }) => {
    const from = offset;
    offset += size;
    const dataset = { ...rest, data: file.slice(from, offset) };
    return datasetId === undefined ? datasetFromVersion1(dataset) : { ...dataset, datasetId };
  });
  if (offset !== file.size) throw damaged(`it should have ${offset} bytes, but has ${file.size}`);
  return { ...lists, datasets };
}
