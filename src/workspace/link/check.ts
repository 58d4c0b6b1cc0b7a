import * as v from 'valibot';
import { PplError } from '../../common/errors.ts';
import { isObject } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import { quoted } from '../../common/wording.ts';
import { Count, DatasetName, exactObject, LinkedReadOptions, Settings, VIEW_STATE_ENTRIES } from '../schemas.ts';

const MAX_DATASETS = 100;

export function damaged(problem: string): PplError {
  return new PplError('DATA', `This link is damaged: ${problem}. Ask for it again, and copy all of it.`);
}

function isAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password } = new URL(text);
  return ['http:', 'https:'].includes(protocol) && !username && !password;
}

const Header = exactObject({
  query: v.string(),
  datasets: v.pipe(v.array(v.unknown()), v.maxLength(MAX_DATASETS)),
  settings: v.optional(Settings),
  ...VIEW_STATE_ENTRIES,
});

const Dataset = v.variant('from', [
  v.strictObject({ name: DatasetName, from: v.literal('sample') }),
  v.strictObject({ name: DatasetName, from: v.literal('reader') }),
  v.strictObject({
    name: DatasetName,
    from: v.literal('url'),
    url: v.pipe(v.string(), v.check(isAddress)),
    options: LinkedReadOptions,
  }),
  v.strictObject({
    name: DatasetName,
    from: v.literal('link'),
    fileName: v.string(),
    size: Count,
    options: LinkedReadOptions,
  }),
]);

/** Checks a value against a schema. `what` names the value in the error. */
function parse<Schema extends v.GenericSchema>(schema: Schema, value: unknown, what: string): v.InferOutput<Schema> {
  if (!isObject(value)) throw damaged(`${what} is not an object`);
  const parsed = v.safeParse(schema, value);
  if (parsed.success) return parsed.output;
  const unknown = parsed.issues.find(({ expected, path }) => expected === 'never' && path?.length === 1);
  const member = String((unknown ?? parsed.issues[0]).path?.[0].key);
  throw damaged(`${what} ${unknown ? `has the unknown member ${quoted(member)}` : `has no valid "${member}"`}`);
}

type LinkHeader = Omit<v.InferOutput<typeof Header>, 'datasets'> & { datasets: v.InferOutput<typeof Dataset>[] };

/** Refuses every member that the format lacks, so a link can say nothing of clusters or credentials. */
export function checkHeader(json: unknown): LinkHeader {
  const header = parse(Header, json, 'its header');
  checkQuery(header.query);
  const datasets = header.datasets.map((dataset, index) => parse(Dataset, dataset, `dataset ${index + 1}`));
  const repeated = datasets.find(({ name }, index) => datasets.findIndex((other) => other.name === name) < index);
  if (repeated) throw damaged(`it has two datasets called ${quoted(repeated.name)}`);
  return { ...header, datasets };
}

export function checkQuery(query: string): string {
  if (query.length <= LIMITS.queryLength) return query;
  throw new PplError('LIMIT', `The query of a link can be at most ${LIMITS.queryLength / 1024} KB.`);
}
