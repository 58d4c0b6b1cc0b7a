// Builds each kind of suggestion from the registries that the engine itself uses.

import { plural } from '../../common/wording.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Field } from '../../engine/binder/scope.ts';
import { commands } from '../../engine/commands/registry.ts';
import { hasTerm } from '../../language/expected.ts';
import { quoteDataset, quoteField } from '../../language/names.ts';
import type { Suggestion } from './answers.ts';
import type { Cursor } from './cursor.ts';
import { listedTypeOf } from './fields.ts';
import { type Callable, callHelp, commandHelp } from './help.ts';

/** Keywords that are only ever followed by `=`. */
const BEFORE_EQUALS = /^(?:earliest|latest|value)$/;
/** Keywords that are not suggested: synonyms, and words that are offered as functions or with their datasets. */
const UNOFFERED = /^(?:a|d|index|source|date|time|timestamp)$/;
const SEPARATOR = /^(?:as|in|from|else)$/;

const namesOf = ({ name, aliases = [] }: Callable): string[] => [name, ...aliases];
const byLabel = (a: Suggestion, b: Suggestion): number => (a.label < b.label ? -1 : 1);

export function commandSuggestions({ expected }: Cursor): Suggestion[] {
  const fits = (name: string): boolean => {
    const term = `cmd_${name.toLowerCase()}`;
    return expected.has(hasTerm(term) ? term : 'commandWord');
  };
  const suggestions = commands.entries.flatMap((entry) =>
    namesOf(entry)
      .filter((name) => !entry.isLegacy && fits(name))
      .map((label): Suggestion => ({ kind: 'command', label, insert: `${label} `, help: commandHelp(entry) })),
  );
  // The more the manual's examples use a command, the likelier it is to be wanted.
  const examples = commands.entries.flatMap((entry) => entry.examples.map(({ query }) => query)).join('\n');
  const uses = new Map(suggestions.map(({ label }) => [label, examples.split(`| ${label} `).length]));
  return suggestions.sort((a, b) => (uses.get(b.label) ?? 0) - (uses.get(a.label) ?? 0) || byLabel(a, b));
}

export function optionSuggestions({ command, query, stage, word }: Cursor): Suggestion[] {
  const written = query.slice(stage.from, word.from) + query.slice(word.to, stage.to);
  return Object.entries(command?.options ?? {})
    .filter(([name, { isLegacy }]) => !isLegacy && !new RegExp(String.raw`\b${name}\s*=`, 'i').test(written))
    .map(([name, { help }]) => ({ ...optionNamed(name), help: { title: `${name}=`, text: help } }));
}

export function optionNamed(name: string): Suggestion {
  return { kind: 'option', label: `${name}=`, insert: `${name}=` };
}

export function callSuggestions(entries: readonly Callable[], { query, word }: Cursor): Suggestion[] {
  const hasArguments = query[word.to] === '(';
  return entries.flatMap((entry) =>
    namesOf(entry).map((label): Suggestion => {
      const detail = entry.usage.slice(entry.usage.indexOf('('));
      const brackets = detail === '()' ? { insert: `${label}()` } : { insert: `${label}(`, closing: ')' };
      return {
        kind: 'function',
        label,
        ...(hasArguments ? { insert: label } : brackets),
        detail,
        help: callHelp(entry),
      };
    }),
  );
}

/**
 * Suggests the keywords that the grammar expects.
 * `usage` is the enclosing call's, and says which words separate its arguments.
 */
export function keywordSuggestions({ expected, tokens }: Cursor, usage?: string): Suggestion[] {
  const isStart = tokens.length === 0;
  const terms = [...expected].filter((term) => {
    const [, kind, word] = /^(kw|op)_(\w+)$/.exec(term) ?? [];
    if (kind === 'kw' && usage !== undefined && SEPARATOR.test(word)) return usage.includes(`${word} `);
    return word && !UNOFFERED.test(word) && !(isStart && expected.has('SearchWord'));
  });
  return [...new Set(terms.map((term) => term.slice(3)))].map((label) =>
    BEFORE_EQUALS.test(label)
      ? optionNamed(label)
      : { kind: 'keyword', label, insert: /^(?:true|false|null|asc|desc)$/.test(label) ? label : `${label} ` },
  );
}

export function datasetSuggestions({ datasets }: Catalog, lead = ''): Suggestion[] {
  const suggestions = [...datasets].map(
    ([name, { rowCount }]): Suggestion => ({
      kind: 'dataset',
      label: lead + name,
      insert: lead + quoteDataset(name),
      // A dataset that is known only by its fields has no rows here.
      detail: rowCount > 0 ? plural(rowCount, 'row') : undefined,
    }),
  );
  return suggestions.sort(byLabel);
}

export function fieldSuggestions(fields: readonly Field[], quote = quoteField): Suggestion[] {
  const byName = new Map(fields.map((field) => [field.name, field]));
  return [...byName].map(([label, field]) => ({
    kind: 'field',
    label,
    insert: quote(label),
    detail: listedTypeOf(field),
  }));
}

/** Suggests fixed values. `choices` are as they are written, perhaps in quotes. */
export function choiceSuggestions(choices: readonly string[]): Suggestion[] {
  return choices.map((insert) => ({ kind: 'value', label: insert.replaceAll("'", ''), insert }));
}
