import { at, PplError, replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { JavaMatch, JavaRegex } from '../../../text/regex/index.ts';
import { compileSed } from '../../../text/sed.ts';
import { arrayOf } from '../../../values/types.ts';
import { option } from '../../binder/options.ts';
import { lift } from '../../expressions/lift.ts';
import { defineCommand } from '../definition.ts';
import { compileExtractor, textFor, withExtracted } from './extraction.ts';

function patternOf({ args, options }: Ast.CommandOf<'plain'>): Ast.LiteralNode {
  const [pattern, extra] = args;
  if (pattern?.kind !== 'literal' || pattern.type !== 'string' || extra) {
    throw new PplError('SYNTAX', "rex takes one pattern in quotes: rex field=<field> '<regex>'.", extra ?? pattern);
  }
  const field = options.find(({ key }) => key.name === 'field');
  if (field && (field !== options[0] || field.from > pattern.from)) {
    throw new PplError('SYNTAX', 'field= must come straight after rex.', field);
  }
  return pattern;
}

function firstMatches(regex: JavaRegex, text: string, maxMatches: number): JavaMatch[] {
  if (maxMatches === 1) {
    const match = regex.find(text);
    return match ? [match] : [];
  }
  const matches: JavaMatch[] = [];
  for (const match of regex.findAll(text)) if (matches.push(match) >= maxMatches) break;
  return matches;
}

/** Collects a group's text from each match, up to the first match in which the group took no part. */
function capturesOf(matches: readonly JavaMatch[], group: number): string[] | null {
  const captures: string[] = [];
  for (const match of matches) {
    const capture = match.group(group);
    if (capture === undefined) break;
    captures.push(capture);
  }
  return captures.length > 0 ? captures : null;
}

/**
 * Formats a match's offsets, as in `host=4-9&user=0-2`.
 * A cluster pairs the nth name with the nth group, even an unnamed one.
 */
function offsetsOf(match: JavaMatch, names: readonly string[]): string | null {
  const spans = names.flatMap((name, i) =>
    match.start(i + 1) < 0 ? [] : `${name}=${match.start(i + 1)}-${match.end(i + 1) - 1}`,
  );
  return spans.sort().join('&') || null;
}

export const rex = defineCommand({
  name: 'rex',
  shape: 'plain',
  usage: "rex field=<field> [mode=sed] '<regex with (?<name>…) groups>' [max_match=<n>] [offset_field=<name>]",
  summary: 'Finds a Java regular expression in a string. Each named group becomes a field, null if it is not found.',
  options: {
    field: option.name('The string to search.'),
    mode: option.word('extract (the default), or sed to edit the field with s/…/…/ or y/…/…/.', ['extract', 'sed']),
    max_match: option.integer('Above 1, each field is an array of so many matches at most. 0 is the limit, 10.', 0),
    offset_field: option.name('A field for where each group of the first match begins and ends.'),
  },
  examples: [
    {
      query: "source=accounts | rex field=address '(?<word>[A-Z]\\w+)' max_match=2 | fields word | head 1",
      rows: [[['Lantern', 'Lane']]],
    },
    {
      query: "source=accounts | rex field=address mode=sed 's/\\d/#/g' | fields address | head 1",
      rows: [['### Lantern Lane']],
    },
  ],
  bind(node, input, binder, { field, mode, max_match = 1, offset_field }) {
    const pattern = patternOf(node);
    if (!field) throw new PplError('SYNTAX', "rex needs the field to search: rex field=<field> '<regex>'.");
    const text = textFor(node, binder.field(field, input.scope).value, field);
    const limit = binder.settings.rexMatchLimit;
    const given = node.options.find(({ key }) => key.name === 'max_match')?.value;
    if (given && max_match > limit) {
      const message = `max_match may be ${limit} at most (plugins.ppl.rex.max_match.limit).`;
      throw new PplError('ARGUMENT', message, given, replacing(given, String(limit)));
    }
    if (mode === 'sed') {
      if (offset_field) throw new PplError('ARGUMENT', 'offset_field cannot be used with mode=sed.', offset_field);
      if (given) binder.warn('NO_EFFECT', 'max_match has no effect with mode=sed.');
      const edit = at(pattern, () => compileSed(pattern.text));
      return { scope: input.scope.assign(field.name, lift('string', [text], edit)), rows: input.rows };
    }

    const regex = compileExtractor(pattern);
    const [names, groups] = [[...regex.groupNames.keys()], [...regex.groupNames.values()]];
    if (names.length === 0) {
      throw new PplError('ARGUMENT', 'rex needs at least one named group. Write (?<name>…).', pattern);
    }
    const maxMatches = max_match || limit;
    const fields = names.map((name) => ({ name, type: maxMatches > 1 ? arrayOf('string') : 'string' }));
    if (offset_field) {
      for (const index of names.keys()) at(pattern, () => regex.checkGroup(index + 1));
      fields.push({ name: offset_field.name, type: 'string' });
    }
    if (fields.length === 1 && maxMatches === 1) {
      return withExtracted(input, text, regex, fields, (whole) => [
        whole === null ? null : (regex.find(whole)?.group(groups[0]) ?? null),
      ]);
    }
    return withExtracted(input, text, regex, fields, (whole) => {
      const matches = whole === null ? [] : firstMatches(regex, whole, maxMatches);
      if (matches.length === 0) return fields.map(() => null);
      const values = groups.map((group) =>
        maxMatches > 1 ? capturesOf(matches, group) : (matches[0].group(group) ?? null),
      );
      return offset_field ? [...values, offsetsOf(matches[0], names)] : values;
    });
  },
});
