// Tells from the start of a JSON file where its records are.
import { isObject, type Json, type JsonObject, member } from '../../../common/json.ts';
import type { Form } from '../../report.ts';

type Path = readonly string[];

/** The wrapper around a JSON file's records, with the path of keys that leads to them. */
export interface Envelope {
  /** The known format of the wrapper. It is absent for plain records. */
  readonly form?: Form;
  readonly path: Path;
  /** The `schema` of a PPL response. */
  readonly columns?: readonly JsonObject[];
}

interface RecordList {
  readonly path: Path;
  readonly length: number;
}

const MAX_PATH_DEPTH = 6;
/** From this length on, a list of any name outweighs a few other members. */
const LONG_LIST = 10;
/** Names that APIs give to their list of records. */
const LIST_NAME = /^(data|records|items|results?|rows|values?|events|logs|entries|docs|documents|content|features)$/i;
/** Names that APIs give to what they say about such a list. */
const ENVELOPE_NAME =
  /^[_$@]|page|count|total|next|prev|cursor|token|offset|limit|size|more|meta|link|version|generated|export|^(ok|success|status|code|message|errors?|kind|took)$/i;

/** The arrays of objects inside an object, looking into the first element of each. */
export function recordLists(value: Json | undefined, path: Path = []): RecordList[] {
  if (Array.isArray(value))
    return isObject(value[0]) ? [{ path, length: value.length }, ...recordLists(value[0], path)] : [];
  if (!isObject(value) || path.length >= MAX_PATH_DEPTH) return [];
  return Object.entries(value).flatMap(([key, item]) => recordLists(item, [...path, key]));
}

/** The action that a line of a `_bulk` body names, if it is such a line. */
export function bulkAction(line: Json): string | undefined {
  const [only, ...others] = isObject(line) ? Object.entries(line) : [];
  if (!only || others.length > 0 || !/^(index|create|update|delete)$/.test(only[0]) || !isObject(only[1]))
    return undefined;
  const isSetting = (key: string): boolean =>
    /^(_|if_|routing$|pipeline$|version|retry_on|require_|dynamic_t)/.test(key);
  return Object.keys(only[1]).every(isSetting) ? only[0] : undefined;
}

function isHit(value: Json): boolean {
  if (!isObject(value) || !isObject(value._source)) return false;
  return Object.keys(value).every((key) => /^(_|sort$|fields$|highlight$)/.test(key));
}

/** Recognises the wrappers that cannot be mistaken for a record, such as a `_search` response. */
export function knownEnvelope(first: JsonObject): Envelope | undefined {
  const { hits, schema, datarows } = first;
  if (bulkAction(first)) return { form: '_bulk body', path: [] };
  if (isHit(first)) return { form: 'elasticdump', path: ['_source'] };
  if (isObject(hits) && Array.isArray(hits.hits)) {
    const hasSources = hits.hits.length === 0 || hits.hits.some((hit) => isObject(hit) && isObject(hit._source));
    return { form: '_search response', path: hasSources ? ['hits', 'hits', '_source'] : ['hits', 'hits'] };
  }
  if (Array.isArray(schema) && Array.isArray(datarows) && schema.every(isObject)) {
    return { form: 'PPL response', path: ['datarows'], columns: schema };
  }
  if (Array.isArray(first.resourceLogs)) return { form: 'OTLP logs', path: ['resourceLogs'] };
  if (Array.isArray(first.logEvents)) return { path: ['logEvents'] };
  if (Array.isArray(first.features) && first.type === 'FeatureCollection') return { path: ['features'] };
  return Array.isArray(first.Records) && Object.keys(first).length === 1 ? { path: ['Records'] } : undefined;
}

function passesAnArray(object: Json | undefined, path: Path): boolean {
  return path.length > 0 && (!isObject(object) || passesAnArray(member(object, path[0]), path.slice(1)));
}

/**
 * Finds the path of the list that a file's single object wraps, unless the object looks like a record that has a list.
 */
export function wrappedPath(object: JsonObject, isHuge: boolean): Path | undefined {
  const isNamed = ({ path }: RecordList): number => Number(LIST_NAME.test(path[path.length - 1]));
  const [best] = recordLists(object)
    .filter(({ path }) => !passesAnArray(object, path))
    .sort((a, b) => isNamed(b) - isNamed(a) || b.length - a.length);
  const listKey = best?.path[0] ?? Object.keys(object).find((key) => LIST_NAME.test(key));
  if (listKey === undefined) return undefined;
  const others = Object.keys(object).filter((key) => key !== listKey && !ENVELOPE_NAME.test(key));
  if (!best) {
    const list = object[listKey];
    return Array.isArray(list) && list.length === 0 && others.length === 0 ? [listKey] : undefined;
  }
  if (isHuge || (others.length === 0 && (isNamed(best) || best.length > 1))) return best.path;
  const hasIdentity = others.some((key) => /^id$|_id$|[a-z]Id$/.test(key) && !/request|trace/i.test(key));
  return !hasIdentity && (isNamed(best) || best.length >= Math.max(LONG_LIST, others.length)) ? best.path : undefined;
}
