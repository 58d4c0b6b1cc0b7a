import { at, PplError } from '../../../common/errors.ts';
import { compileGrok, type Grok } from '../../../text/grok/compile.ts';
import type { Binder } from '../../binder/binder.ts';
import { defineCommand } from '../definition.ts';
import { textFor, withExtracted } from './extraction.ts';

const TYPES = [
  'int',
  'integer',
  'long',
  'short',
  'byte',
  'float',
  'double',
  'boolean',
  'date',
  'datetime',
  'string',
  'text',
];

/** Returns the type in a grok field's name, such as the `int` of `%{NUMBER:size:int}`. */
const typeIn = (field: string): string | undefined => field.split(/[:;]/).at(1);

const unquoted = (text: string): string => (/^"[^"]*"$|^'[^']*'$/.test(text) ? text.slice(1, -1) : text);

function check({ regex, fields }: Grok, binder: Binder): void {
  for (const group of [...fields.values()].flat()) regex.checkGroup(group);
  for (const type of [...fields.keys()].flatMap((field) => typeIn(field) ?? [])) {
    if (!TYPES.includes(type.toLowerCase())) {
      throw new PplError(
        'ARGUMENT',
        `grok has no type ${type}. Write %{PATTERN:field}, and cast the field afterwards.`,
      );
    }
    binder.warn(
      'NO_EFFECT',
      'A grok field with a type is always empty, as on a cluster. Leave the type out, and cast.',
    );
  }
  if (fields.size === 0) binder.warn('NO_EFFECT', 'This grok pattern adds no field. Write %{PATTERN:field}.');
}

export const grok = defineCommand({
  name: 'grok',
  shape: 'parse',
  usage: "grok <field> '<text with %{PATTERN:name} parts>'",
  summary:
    "Finds ready-made patterns such as IP, NUMBER and WORD in a string. Each becomes a field, '' if there is no match.",
  examples: [
    {
      query: "source=accounts | grok address '%{INT:number} %{GREEDYDATA:street}' | fields number, street | head 1",
      rows: [['470', 'Lantern Lane']],
    },
  ],
  bind(node, input, binder) {
    const text = textFor(node, binder.expression(node.subject, input.scope), node.subject);
    const compiled = at(node.pattern, () => compileGrok(node.pattern.text));
    at(node.pattern, () => check(compiled, binder));
    const fields = [...compiled.fields].map(([name, groups]) => ({
      name,
      type: 'string' as const,
      groups: typeIn(name) === undefined ? groups : [],
    }));
    return withExtracted(input, text, compiled.regex, fields, (whole) => {
      const match = whole === null ? null : compiled.regex.find(whole);
      return fields.map(({ groups }) => unquoted(groups.map((group) => match?.group(group)).find(Boolean) ?? ''));
    });
  },
});
