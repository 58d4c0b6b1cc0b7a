import { replacing } from '../../../common/errors.ts';
import { quoteString } from '../../../language/names.ts';
import type { Difference } from '../difference.ts';
import { allOf, eachCall, eachExpression, someRow, textOf } from '../matchers.ts';
import { isCallOf, typesOf, valuesIn } from '../operands.ts';
import { rewriting } from '../rewrites.ts';

export const addressDifferences: readonly Difference[] = [
  {
    id: 'address-in-list',
    effect: 'fails',
    cluster: 'A cluster fails when `in` or `between` tests an IP address against strings.',
    advice: 'Compare it with `=`, `>=` or `<=`.',
    sample: "source=shipments | where scanner in ('192.0.2.7', '2001:db8::7') | fields parcel",
    rule: allOf(
      eachExpression('in', ({ node, operands: [subject, ...items] }, query) => {
        if (subject?.type !== 'ip' || node.among.kind !== 'tuple') return false;
        const tests = items.map((item) => `${textOf(query, subject.node)} = ${textOf(query, item.node)}`);
        return { at: node, ...replacing(node, `${node.negated ? 'not ' : ''}(${tests.join(' or ')})`) };
      }),
      eachExpression('between', ({ node, operands }, query) => {
        const types = typesOf(operands);
        if (!types.includes('ip') || types.length < 2) return false;
        const [subject, low, high] = operands.map((operand) => textOf(query, operand.node));
        const test = `${node.negated ? 'not ' : ''}(${subject} >= ${low} and ${subject} <= ${high})`;
        return { at: node, ...replacing(node, test) };
      }),
    ),
  },
  {
    id: 'address-as-value',
    effect: 'fails',
    cluster: 'A cluster cannot use an IP address here.',
    advice: 'Cast it to a string first.',
    sample: "source=shipments | eval origin = coalesce(scanner, 'unknown') | fields origin",
    rule: eachCall(['if', 'ifnull', 'nullif', 'tostring', 'case', 'coalesce', 'array', 'mvappend'], (call, query) => {
      const types = typesOf(valuesIn(call));
      const takesAddressesAlone = isCallOf(call, ['case', 'coalesce', 'array', 'mvappend']);
      if (!types.includes('ip') || (takesAddressesAlone && types.length === 1)) return false;
      const asText = rewriting(query, call, (text, { type }) => (type === 'ip' ? `cast(${text} as string)` : text));
      return { at: call.node, ...asText };
    }),
  },
  {
    id: 'network-without-prefix',
    effect: 'fails',
    cluster: 'A cluster fails on an IPv4 network that has no prefix length.',
    advice: 'Write `/32` after a single address.',
    sample: "source=shipments | where cidrmatch(scanner, '192.0.2.7') | fields parcel",
    rule: eachCall(['cidrmatch'], ({ operands: [, { node, value, rows }] }) => ({
      at: node,
      when: someRow(rows, [value], (network) => /^[\d.]+$/.test(String(network))),
      ...(node.kind === 'literal' && replacing(node, quoteString(`${node.text}/32`))),
    })),
  },
];
