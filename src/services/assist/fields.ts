// Finds the fields that a name at the cursor can refer to.
import type { Catalog } from '../../engine/binder/binder.ts';

import type { Field, Scope } from '../../engine/binder/scope.ts';
import { quoteDataset, unquoteName } from '../../language/names.ts';
import { typeName } from '../../values/types.ts';
import { type Cursor, openTokens, textBefore } from './cursor.ts';
import { SOURCE, scopeOf, scopesAfter } from './scopes.ts';

const NAMES = /(?:`[^`]*`|[\w@.*-])+/g;

/** Returns the name that follows the pattern `lead` in the stage, such as an option's value or an alias. */
function nameAfter({ query, stage }: Cursor, lead: string): string | undefined {
  return new RegExp(String.raw`\b${lead}\s*(\w+)`, 'i').exec(query.slice(stage.from, stage.to))?.[1];
}

/** Names a field's type, where a stored string is a `text` or a `keyword`. */
export const listedTypeOf = ({ index, value }: Field): string => index?.indexing?.type ?? typeName(value.type);

const qualified = (fields: readonly Field[], qualifier?: string): readonly Field[] =>
  qualifier ? fields.map((field) => ({ ...field, name: `${qualifier}.${field.name}` })) : fields;

/**
 * Finds the scope of the dataset or subsearch that a join, a lookup or a graphLookup names, perhaps after the cursor.
 */
function otherSide({ query, stage, tokens }: Cursor, catalog: Catalog): Scope | undefined {
  const text = query.slice(stage.from, stage.to);
  const subsearch = /\[(.*)\]/s.exec(text)?.[1];
  if (subsearch) return scopeOf(subsearch, catalog);
  const dataset =
    tokens.find(({ type }) => type === 'Dataset')?.text ??
    text.match(NAMES)?.findLast((name) => catalog.datasets.has(unquoteName(name)));
  return dataset ? scopeOf(`source=${quoteDataset(unquoteName(dataset))}`, catalog) : undefined;
}

/** Returns the fields available after `start`. Inside a subsearch, they include the outer fields that it can reach. */
function fieldsAfter(start: string, catalog: Catalog): Field[] {
  const [own, ...around] = scopesAfter(start, catalog).reverse();
  const reached = around.flatMap(({ fields }) => fields).filter(({ name }) => !own.has(name) && own.find(name));
  return [...(own?.fields ?? []), ...reached];
}

export function fieldsAt(cursor: Cursor, catalog: Catalog): readonly Field[] {
  const { query, stage, command, tokens } = cursor;
  const input = (): Field[] => fieldsAfter(query.slice(0, stage.from), catalog);
  const other = (): readonly Field[] => otherSide(cursor, catalog)?.fields ?? [];
  switch (command?.shape) {
    case 'search':
      return scopeOf(SOURCE.exec(query.slice(stage.from, stage.to))?.[0] ?? '', catalog)?.fields ?? [];
    case 'eval': {
      // An assignment sees those before it.
      const open = openTokens(cursor);
      const bracket = open.findIndex(({ type }) => type === '(');
      const comma = open.slice(0, bracket < 0 ? undefined : bracket).findLast(({ type }) => type === ',');
      const sofar = comma ? fieldsAfter(`${query.slice(0, comma.from)}|`, catalog) : [];
      return sofar.length > 0 ? sofar : input();
    }
    case 'join': {
      const right = nameAfter(cursor, String.raw`(?:right\s*=|as\s)`);
      return [...qualified(input(), nameAfter(cursor, String.raw`left\s*=`)), ...qualified(other(), right)];
    }
    case 'lookup':
      return textBefore(cursor) === 'as' ? input() : other();
    case 'graphLookup':
      return /^start/i.test(tokens.findLast(({ type }) => type === 'OptionName')?.text ?? '') ? input() : other();
    default:
      return input();
  }
}
