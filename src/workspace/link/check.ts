import { PplError } from '../../common/errors.ts';
import { isObject, type JsonObject } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import { quoted } from '../../common/wording.ts';
import { CHART_KINDS } from '../../engine/chart/options.ts';
import { FIELD_TYPES } from '../../ingest/options.ts';
import {
  type Check,
  isCount,
  isDatasetName,
  isFlag,
  isList,
  isOneOf,
  isText,
  optional,
  READ_OPTIONS,
  type Shape,
} from '../shapes.ts';
import { LINK_VIEWS } from './format.ts';

const MOST_DATASETS = 100;

export function damaged(problem: string): PplError {
  return new PplError('DATA', `This link is damaged: ${problem}. Ask for it again, and copy all of it.`);
}

function misfit(shape: Shape, value: unknown): string | undefined {
  if (!isObject(value)) return 'is not an object';
  const unknown = Object.keys(value).find((key) => !Object.hasOwn(shape, key));
  if (unknown !== undefined) return `has the unknown member ${quoted(unknown)}`;
  const bad = Object.keys(shape).find((key) => !shape[key](value[key]));
  return bad && `has no valid "${bad}"`;
}

const exactly =
  (shape: Shape): Check =>
  (value) =>
    !misfit(shape, value);

function isAddress(value: unknown): boolean {
  if (typeof value !== 'string' || !URL.canParse(value)) return false;
  const { protocol, username, password } = new URL(value);
  return ['http:', 'https:'].includes(protocol) && !username && !password;
}

const isColumn = optional((value) => value === null || isText(value));

const HEADER: Shape = {
  query: isText,
  datasets: (value) => Array.isArray(value) && value.length <= MOST_DATASETS,
  settings: optional(
    exactly({
      matchCluster: optional(isFlag),
      legacyPreferred: optional(isFlag),
      timeLimitSeconds: optional((value) => isCount(value) && value !== 0 && Number(value) <= LIMITS.mostQuerySeconds),
    }),
  ),
  highlight: optional(
    exactly({
      on: optional(isFlag),
      fields: optional(isText),
      preTag: optional(isText),
      postTag: optional(isText),
      fragmentSize: optional(isText),
    }),
  ),
  view: optional(isOneOf(...LINK_VIEWS)),
  chart: optional(
    exactly({ kind: optional(isOneOf(...CHART_KINDS)), x: isColumn, y: optional(isList(isText)), color: isColumn }),
  ),
};

const options = exactly({
  ...READ_OPTIONS,
  types: optional((value) => isObject(value) && Object.values(value).every(isOneOf(...FIELD_TYPES))),
});
const NAMED: Shape = { name: isDatasetName, from: isOneOf('sample', 'url', 'link', 'reader') };
const DATASETS = new Map<unknown, Shape>([
  ['url', { ...NAMED, url: isAddress, options }],
  ['link', { ...NAMED, fileName: isText, size: isCount, options }],
]);

/** Refuses every member that the format lacks, so a link can say nothing of clusters or credentials. */
export function checkHeader(header: unknown): JsonObject & { datasets: JsonObject[] } {
  const problem = misfit(HEADER, header);
  if (problem) throw damaged(`its header ${problem}`);
  const checked = header as { query: string; datasets: JsonObject[] };
  checkQuery(checked.query);
  const names = new Set<unknown>();
  for (const [index, dataset] of checked.datasets.entries()) {
    const problem = misfit(DATASETS.get(dataset?.from) ?? NAMED, dataset);
    if (problem) throw damaged(`dataset ${index + 1} ${problem}`);
    if (names.has(dataset.name)) throw damaged(`it has two datasets called ${quoted(String(dataset.name))}`);
    names.add(dataset.name);
  }
  return checked;
}

export function checkQuery(query: string): string {
  if (query.length <= LIMITS.queryLength) return query;
  throw new PplError('LIMIT', `The query of a link can be at most ${LIMITS.queryLength / 1024} KB.`);
}
