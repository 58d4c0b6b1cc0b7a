import { defineCommand } from '../definition.ts';
import { compileExtractor, textFor, withExtracted } from './extraction.ts';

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
  bind(node, input, binder) {
    const text = textFor(node, binder.expression(node.subject, input.scope), node.subject);
    const regex = compileExtractor(node.pattern);
    if (regex.groupNames.size === 0) {
      binder.warn('NO_EFFECT', 'parse adds a field for each named group, and this pattern has none. Write (?<name>…).');
    }
    const fields = [...regex.groupNames].map(([name, group]) => ({ name, group, type: 'string' as const }));
    return withExtracted(input, text, regex, fields, (whole) => {
      const match = whole === null ? null : regex.matchWhole(whole);
      return fields.map(({ group }) => match?.group(group) ?? '');
    });
  },
});
