// Reads and validates the `highlight` member of a request.
import { PplError } from '../../../common/errors.ts';
import { isObject, type Json, type JsonObject } from '../../../common/json.ts';
import { LIMITS } from '../../../common/limits.ts';
import { closest, listOf } from '../../../common/wording.ts';

/** How to highlight the fields that a name or a pattern stands for. */
export interface HighlightRule {
  readonly pattern: string;
  readonly tags: readonly [before: string, after: string];
  readonly fragmentSize: number;
  /** The maximum number of fragments. 0 gives each value whole. */
  readonly fragmentCount: number;
  readonly noMatchSize: number;
  readonly type: 'unified' | 'plain' | 'fvh';
  readonly requireFieldMatch: boolean;
  readonly bestFirst: boolean;
}

const SHARED = ['pre_tags', 'post_tags', 'fragment_size'];
const PER_FIELD = [...SHARED, 'number_of_fragments', 'type', 'require_field_match', 'no_match_size', 'order'];

const invalid = (problem: string): PplError => new PplError('ARGUMENT', `In highlight, ${problem}.`);

function checkMembers(object: JsonObject, known: readonly string[]): void {
  const unknown = Object.keys(object).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const meant = closest(unknown, known);
  throw invalid(`${unknown} is not an option here. ${meant ? `Write ${meant}` : `Use ${listOf(known, 'or')}`}`);
}

function integer(object: JsonObject, name: string, min: number): number | undefined {
  const value = object[name];
  if (value === undefined) return undefined;
  if (typeof value === 'number' && Number.isInteger(value) && value >= min) return value;
  throw invalid(`${name} must be a whole number, ${min} or more`);
}

function choice<const T extends Json>(object: JsonObject, name: string, choices: readonly T[]): T {
  const found = object[name] === undefined ? choices[0] : choices.find((one) => one === object[name]);
  if (found === undefined) throw invalid(`${name} must be ${listOf(choices.map(String), 'or')}`);
  return found;
}

/** Validates a list of tags and returns the first, since the others are only for the fvh highlighter. */
function firstTag(object: JsonObject, name: string): string | undefined {
  const tags = object[name] ?? [];
  if (!Array.isArray(tags) || !tags.every((tag) => typeof tag === 'string')) {
    throw invalid(`${name} must be an array of strings`);
  }
  if (tags.length > LIMITS.highlightTags) {
    throw new PplError('LIMIT', `In highlight, ${name} can hold at most ${LIMITS.highlightTags} tags.`);
  }
  return tags[0];
}

function tagsOf(object: JsonObject, [before, after]: HighlightRule['tags']): HighlightRule['tags'] {
  return [firstTag(object, 'pre_tags') ?? before, firstTag(object, 'post_tags') ?? after];
}

function readRule(pattern: Json, own: Json, tags: HighlightRule['tags'], fragmentSize: number): HighlightRule {
  if (typeof pattern !== 'string' || pattern.trim() === '') throw invalid('each field must be a name or a pattern');
  if (!isObject(own)) throw invalid(`the options of ${pattern} must be an object, such as {}`);
  checkMembers(own, PER_FIELD);
  return {
    pattern,
    tags: tagsOf(own, tags),
    fragmentSize: integer(own, 'fragment_size', 0) ?? fragmentSize,
    fragmentCount: integer(own, 'number_of_fragments', 0) ?? 5,
    noMatchSize: integer(own, 'no_match_size', 0) ?? 0,
    type: choice(own, 'type', ['unified', 'plain', 'fvh']),
    requireFieldMatch: choice(own, 'require_field_match', [true, false]),
    bestFirst: choice(own, 'order', ['none', 'score']) === 'score',
  };
}

/** Reads a request's `highlight` as rules. With no rules, the response has no `_highlight` column. */
export function readHighlight(highlight: unknown): HighlightRule[] {
  if (highlight === undefined || highlight === null) return [];
  const shared = Array.isArray(highlight) ? {} : highlight;
  if (!isObject(shared)) throw new PplError('ARGUMENT', 'highlight must be like ["*"] or {"fields": {"*": {}}}.');
  checkMembers(shared, ['fields', ...SHARED]);
  const { fields = {} } = shared;
  if (!isObject(fields)) throw invalid('fields must be an object, such as {"*": {}}');
  const entries = Array.isArray(highlight) ? highlight.map((name) => [name, {}]) : Object.entries(fields);
  if (entries.length > LIMITS.highlightFields) {
    throw new PplError('LIMIT', `highlight can name at most ${LIMITS.highlightFields} fields.`);
  }
  const tags = tagsOf(shared, ['<em>', '</em>']);
  const fragmentSize = integer(shared, 'fragment_size', 1) ?? 100;
  return entries.map(([pattern, own]) => readRule(pattern, own ?? {}, tags, fragmentSize));
}
