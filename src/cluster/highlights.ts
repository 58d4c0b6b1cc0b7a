// Highlights from a cluster. It is asked once for whole values with our own tags,
// and the page's options are applied locally.
import { isObject, type Json, type JsonObject } from '../common/json.ts';
import { namePattern } from '../common/name-pattern.ts';
import { fragmentsOf, type MarkedText } from '../engine/search/highlight/fragments.ts';
import type { TextMatch } from '../engine/search/highlight/highlighter.ts';
import type { HighlightRule } from '../engine/search/highlight/request.ts';
import type { Token } from '../text/analysis/analyzer.ts';
import { valuesAt } from './paths.ts';
import type { ClusterAnswer } from './response.ts';

type Tags = NonNullable<ClusterAnswer['tags']>;

interface FoundFragments {
  readonly name: string;
  /** The field's name without `.keyword`. */
  readonly field: string;
  readonly rule: HighlightRule;
  readonly values: readonly MarkedText[];
}

function untagged(fragment: string, [before, after]: Tags): MarkedText {
  const [lead, ...parts] = fragment.split(before);
  const marks: Token[] = [];
  let text = lead;
  for (const part of parts) {
    const [word, ...rest] = part.split(after);
    if (word) marks.push({ word, position: marks.length, from: text.length, to: text.length + word.length });
    text += word + rest.join('');
  }
  return { text, marks };
}

/** Maps each fragment's marks back onto the value that contains it, since a fragment can be shorter than its value. */
function inValues(fragments: readonly MarkedText[], values: readonly string[]): MarkedText[] {
  const marksByText = new Map<string, Map<number, Token>>();
  for (const { text: part, marks } of fragments) {
    const text = values.includes(part) ? part : (values.find((value) => value.includes(part)) ?? part);
    const shift = text.indexOf(part);
    const known = marksByText.get(text) ?? new Map<number, Token>();
    for (const mark of marks) known.set(mark.from + shift, { ...mark, from: mark.from + shift, to: mark.to + shift });
    marksByText.set(text, known);
  }
  return [...marksByText].map(([text, marks]) => ({
    text,
    marks: [...marks.values()]
      .sort((a, b) => a.from - b.from)
      .filter((mark, index, all) => index === 0 || mark.from >= all[index - 1].to),
  }));
}

/** Reads a row's highlight fragments for the fields that the rules name. */
export function foundIn(
  highlight: Json,
  record: JsonObject,
  tags: Tags,
  rules: readonly HighlightRule[],
): FoundFragments[] {
  return Object.entries(isObject(highlight) ? highlight : {}).flatMap(([name, fragments]) => {
    const rule = rules.findLast(({ pattern }) => namePattern(pattern)(name));
    if (!rule || !Array.isArray(fragments)) return [];
    const field = name.replace(/\.keyword$/, '');
    const texts = valuesAt(record, field).filter((value) => typeof value === 'string');
    const parts = fragments.map((fragment) => untagged(String(fragment), tags));
    return { name, field, rule, values: inValues(parts, texts).filter(({ marks }) => marks.length > 0) };
  });
}

/** Builds a row's value for the `_highlight` column. */
export function highlightOf(found: readonly FoundFragments[]): Json {
  const entries = found.map(({ name, field, rule, values }) => {
    return [name, fragmentsOf({ isKeyword: name !== field }, values, rule)];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

export function matchesOf(
  found: readonly FoundFragments[],
  names: readonly string[],
  row: readonly Json[],
): TextMatch[] {
  const matches = new Map<string, TextMatch>();
  // A match of `.keyword` replaces that of its text field.
  for (const { field, values } of found.toSorted((a, b) => a.name.length - b.name.length)) {
    for (const { text, marks } of values) {
      // A field that was renamed is recognised by its value.
      const column = names.includes(field) ? names.indexOf(field) : row.indexOf(text);
      const ranges = marks.map(({ from, to }) => ({ from, to }));
      matches.set(JSON.stringify([field, text]), { field, text, ranges, ...(column >= 0 && { column }) });
    }
  }
  return [...matches.values()];
}
