import { at, PplError } from '../../../common/errors.ts';
import { coerce, described } from '../../expressions/coercion.ts';
import { placed } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { compileRegex } from '../../text/regex/index.ts';
import { defineCommand } from '../definition.ts';

export const parse = defineCommand({
  name: 'parse',
  shape: 'parse',
  usage: "parse <field> '<regex with (?<name>…) groups>'",
  summary:
    "Matches a whole string against a Java regular expression. Each named group becomes a field, '' if it does not match.",
  examples: [
    {
      query: "source=accounts | parse address '(?<number>\\d+) (?<street>.+)' | fields number, street | head 2",
      rows: [
        ['470', 'Lantern Lane'],
        ['678', 'Lantern Avenue'],
      ],
    },
  ],
  bind({ subject, pattern }, input, binder) {
    const value = binder.expression(subject, input.scope);
    const text = coerce(value, 'string');
    if (!text)
      throw new PplError('TYPE', `parse needs a string, not ${described(value.type)}. Use cast(… as string).`, subject);
    const regex = at(pattern, () => compileRegex(pattern.text));
    if (regex.groupNames.size === 0) {
      binder.warn('NO_EFFECT', 'parse adds a field for each named group, and this pattern has none. Write (?<name>…).');
    }
    let { scope } = input;
    for (const [name, group] of regex.groupNames) {
      const extract = (whole: string | null): string =>
        whole === null ? '' : (regex.matchWhole(whole)?.group(group) ?? '');
      scope = scope.assign(name, placed(lift('string', [text], extract, { takesNulls: true }), subject));
    }
    return { scope, rows: input.rows };
  },
});
