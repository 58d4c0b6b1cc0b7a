import { namePattern } from '../../common/name-pattern.ts';
import { aggregates } from '../../engine/aggregates/registry.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Field } from '../../engine/binder/scope.ts';
import { functions } from '../../engine/builtins/functions.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { quoteString, unquoteName } from '../../language/names.ts';
import { TIME_UNITS } from '../../values/calendar.ts';
import type { Completions, Suggestion } from './answers.ts';
import { type Cursor, cursorAt, textBefore } from './cursor.ts';
import { fieldsAt } from './fields.ts';
import { type Callable, callableNamed, isInGroupKeys, takesAggregates } from './help.ts';
import { SOURCE } from './scopes.ts';
import * as offer from './suggestions.ts';
import { commonValues, originOf } from './values.ts';

/** The token types after which a stage is unfinished. */
const AWAITING = new Set(['Keyword', 'WordOp', 'CompareOp', 'EdgeArrow', 'Sign', '=', ',', '(', '[']);
const FIELD_IN_USAGE = /(?<![='])<[^<>]*(?:field|array|struct)/;

/** Suggests an option's values, if the cursor is at an option whose values are known. */
function optionValues(cursor: Cursor, fields: () => readonly Field[]): Suggestion[] | undefined {
  const { command, tokens } = cursor;
  if (textBefore(cursor) !== '=' || tokens.at(-2)?.type !== 'OptionName' || !command) return undefined;
  const name = textBefore(cursor, 2);
  const [, spec] = Object.entries(command.options ?? {}).find(([each]) => each.toLowerCase() === name) ?? [];
  if (!spec) return [];
  if (spec.choices) return offer.choiceSuggestions(spec.choices);
  const [, quote, wanted] = new RegExp(String.raw`\b${name}=('?)<(\w+)`, 'i').exec(command.usage) ?? [];
  if (wanted === 'condition') return undefined;
  return wanted === 'field' || wanted === 'from'
    ? offer.fieldSuggestions(fields(), quote ? quoteString : undefined)
    : [];
}

/** Finds the name of the field being compared, in `field = ‸` and `field in (1, ‸`. */
function comparedName({ tokens, expected }: Cursor): string | undefined {
  const isListed = (type: string): boolean => [',', 'String', 'Number', 'SearchWord'].includes(type);
  const list = tokens.findLastIndex(({ type }) => !isListed(type));
  const isInList =
    tokens[list]?.type === '(' && /^in$/i.test(tokens[list - 1]?.text) && /^[(,]$/.test(tokens.at(-1)?.type ?? '');
  const operator = isInList ? list - (/^not$/i.test(tokens[list - 2]?.text) ? 2 : 1) : tokens.length - 1;
  const subject = tokens[operator - 1];
  const compares = isInList || (/^[=!]?=$/.test(tokens[operator]?.text) && subject?.parent !== 'Assignment');
  return compares && subject?.type === 'Field' && expected.has('Number') ? unquoteName(subject.text) : undefined;
}

/** Lists what can be called where the grammar takes a call but no other expression. */
function termCalls(cursor: Cursor): readonly Callable[] {
  if (takesAggregates(cursor)) return aggregates.entries;
  return cursor.command?.calls ?? [];
}

/** Whether a field makes sense at the cursor. The grammar alone accepts a name in more places than that. */
function takesField(cursor: Cursor): boolean {
  const { command, expected, tokens, isInBrackets } = cursor;
  if (!command || !expected.has('name')) return false;
  if (textBefore(cursor) === 'as') return command.shape === 'lookup';
  if (command.shape === 'plain') return FIELD_IN_USAGE.test(command.usage);
  if (isInBrackets || expected.has('kw_interval')) return true;
  if (command.name === 'eval' || tokens.some(({ type }) => type === 'Dataset' && command.shape === 'join'))
    return false;
  return !takesAggregates(cursor) || isInGroupKeys(cursor);
}

async function suggestionsAt(cursor: Cursor, catalog: Catalog): Promise<Suggestion[]> {
  const { query, stage, expected, call, command, word } = cursor;
  let found: readonly Field[] | undefined;
  const fields = (): readonly Field[] => {
    found ??= fieldsAt(cursor, catalog);
    return found;
  };
  const values = optionValues(cursor, fields);
  if (values) return values;
  const called = call && functions.find(call.name.text.toLowerCase());
  const startsArgument = expected.has('kw_interval');
  if (called?.words && called.words.argument === call?.argument && startsArgument) {
    return offer.choiceSuggestions(called.words.choices);
  }
  if (called?.options && call && call.argument >= 2) {
    return textBefore(cursor) === ',' ? called.options.map(offer.optionNamed) : [];
  }

  const name = comparedName(cursor);
  const compared = name === undefined ? undefined : fields().find((field) => field.name === name);
  const common = compared ? await commonValues(compared, query, catalog) : [];
  // A list takes only literals.
  if (compared && /^[(,]$/.test(textBefore(cursor))) return common;

  const lacksSource =
    expected.has('kw_source') && !SOURCE.test(query.slice(stage.from, word.from) + query.slice(word.to, stage.to));
  const inExpression = expected.has('kw_interval');
  const scalars = functions.entries.filter(({ whereOnly }) => !whereOnly || command?.shape === 'where');
  const calls = !expected.has('FunctionName') ? [] : inExpression ? scalars : termCalls(cursor);
  const usage = call && callableNamed(call.name.text, cursor, false)?.usage;
  return [
    ...common,
    ...(lacksSource ? offer.datasetSuggestions(catalog, 'source=') : []),
    ...offer.commandSuggestions(cursor),
    ...(expected.has('Unit') ? offer.choiceSuggestions(TIME_UNITS) : []),
    ...(takesField(cursor) ? offer.fieldSuggestions(fields()) : []),
    ...(expected.has('Dataset') ? offer.datasetSuggestions(catalog) : []),
    ...offer.callSuggestions(calls, cursor),
    ...offer.keywordSuggestions(cursor, usage),
    ...(expected.has('OptionName') ? offer.optionSuggestions(cursor) : []),
  ];
}

/**
 * Whether a suggestion fits what is typed:
 * inside quotes it must use such quotes, and after a digit it must start with one.
 */
function suits({ kind, insert }: Suggestion, { query, word }: Cursor): boolean {
  if (word.quote === '`') return kind === 'field' || (kind === 'dataset' && !insert.startsWith('source='));
  if (word.quote) return insert.startsWith("'");
  return !/^\.?\d/.test(query.slice(word.from, word.to)) || /^`\.?\d/.test(insert);
}

function isValueRequired({ query, word, tokens, command }: Cursor): boolean {
  // A pipe, a comma or a bracket may well end a line, and Enter must then make a new one.
  if (/[|,[]/.test(query.charAt(word.from - 1))) return false;
  const last = tokens.at(-1);
  if (last?.type === 'CommandName') return /[<=]/.test(command?.usage.replace(/\[[^\]]*\]/g, '') ?? '<');
  if (last?.type === 'Keyword' && last.parent === 'Direction') return false;
  return !last || (AWAITING.has(last.type) && !/^null$/i.test(last.text));
}

/** Finds the field that is compared at the cursor, if it belongs to a dataset of which only the fields are known. */
function fieldWithoutRows(cursor: Cursor, catalog: Catalog): Completions['lacksValuesOf'] {
  const name = cursor.word.quote === '`' ? undefined : comparedName(cursor);
  const compared = name === undefined ? undefined : fieldsAt(cursor, catalog).find((field) => field.name === name);
  const origin = compared && originOf(compared, cursor.query, catalog);
  if (origin?.table.rowCount !== 0) return undefined;
  const source = datasetsRead(cursor.query).patterns.find((pattern) => namePattern(pattern)(origin.dataset));
  return { dataset: source ?? origin.dataset, field: origin.stored.name, isQuoted: cursor.word.quote !== '' };
}

export async function complete(query: string, position: number, catalog: Catalog): Promise<Completions | undefined> {
  const cursor = cursorAt(query, position);
  if (!cursor) return undefined;
  const suggestions = (await suggestionsAt(cursor, catalog)).filter((suggestion) => suits(suggestion, cursor));
  const { from, to, quote } = cursor.word;
  const lacksValuesOf = fieldWithoutRows(cursor, catalog);
  if (suggestions.length === 0 && !lacksValuesOf) return undefined;
  // With nothing typed yet, the word after the cursor is not the one being written.
  return {
    from,
    to: position === from ? from : to,
    matchFrom: from + quote.length,
    suggestions,
    isRequired: isValueRequired(cursor),
    ...(lacksValuesOf && { lacksValuesOf }),
  };
}
