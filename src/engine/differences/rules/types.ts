import { replacing } from '../../../common/errors.ts';
import { quoteString } from '../../../language/names.ts';
import type { DataType } from '../../../values/types.ts';
import { elementOf, isInteger, isNumeric, isTemporal } from '../../../values/types.ts';
import { comparatorFor } from '../../../values/value.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, someRow, textOf } from '../matchers.ts';
import { casting, rewriting } from '../rewrites.ts';
import { isCallOf } from '../value-flow.ts';

/** The functions that take no time in place of a string. `concat`, `locate` and a few others do. */
const TEXT_ONLY = `upper lower length left right substring substr trim ltrim rtrim reverse ascii strcmp split replace
  regexp_replace regexp_match regex_match like ilike md5 sha1 sha2 crc32 tonumber conv str_to_date json_valid
  json_array_length`.split(/\s+/);

const timesAsText = ({ operands }: BoundExpression, query: InspectedQuery): RuleFinding[] =>
  operands.filter(({ type }) => isTemporal(type)).map((time) => ({ at: time.node, ...casting(query, time, 'string') }));

/** Lists the types of some values, without that of a bare null or of a value whose type is not known. */
const typesOf = (values: readonly BoundExpression[]): DataType[] =>
  [...new Set(values.map(({ type }) => type))].filter((type) => type !== 'undefined' && type !== 'mixed');

const isCompound = ({ type }: BoundExpression): boolean => type === 'struct' || elementOf(type) !== undefined;

/** Lists the results of `if` or `case`, or all the arguments of another call. */
const valuesIn = (call: BoundExpression): readonly BoundExpression[] =>
  isCallOf(call, ['if', 'case'])
    ? call.operands.filter((_, index) => index % 2 === 1 || index === call.operands.length - 1)
    : call.operands;

export const typeDifferences: readonly Difference[] = [
  {
    id: 'time-as-text',
    effect: 'refuses',
    cluster: 'A cluster refuses a date or a time where this needs a string.',
    advice: 'Cast it to a string first.',
    sample: 'source=weblogs | eval day = left(@timestamp, 10) | stats count() by day',
    rule: allOf(eachCall(TEXT_ONLY, timesAsText), eachExpression('match', timesAsText)),
  },
  {
    id: 'null-function-types',
    effect: 'refuses',
    cluster: 'A cluster refuses `ifnull` and `nullif` unless both values are numbers, or have one type.',
    advice: 'Cast one to the type of the other.',
    sample: "source=accounts | eval known = nullif(age, '32') | fields known",
    rule: eachCall(['ifnull', 'nullif'], ({ node, operands }) => {
      const types = typesOf(operands);
      return types.length > 1 && !types.every(isNumeric) && { at: node };
    }),
  },
  {
    id: 'ifnull-both-null',
    effect: 'fails',
    cluster: 'A cluster fails when both values of `ifnull` are null and they are different kinds of number.',
    advice: '`coalesce` works.',
    sample: 'source=shipments | eval load = ifnull(crates, crates + 1) | fields load',
    rule: eachCall(['ifnull'], ({ node, operands, type, rows }) => {
      if (!isNumeric(type) || type === 'decimal' || typesOf(operands).length < 2) return false;
      const values = operands.map(({ value }) => value);
      const when = someRow(rows, values, (value, fallback) => value === null && fallback === null);
      return { at: node, when, ...replacing(node.callee, 'coalesce') };
    }),
  },
  {
    id: 'emptiness-of-non-text',
    effect: 'fails',
    cluster: 'A cluster fails on `isempty` and `isblank` of anything but a string or a time.',
    advice: 'Use `isnull`.',
    sample: 'source=accounts | eval unknown = isempty(age) | fields unknown',
    rule: eachCall(['isempty', 'isblank'], ({ node, operands }) =>
      typesOf(operands).map(
        (type) => type !== 'string' && !isTemporal(type) && { at: node, ...replacing(node.callee, 'isnull') },
      ),
    ),
  },
  {
    id: 'cast-compound',
    effect: 'refuses',
    cluster: 'A cluster does not convert an object or an array to a string.',
    advice: 'Name one of its members, or join an array with `mvjoin`.',
    sample: 'source=weblogs | eval place = cast(geo as string) | stats dc(place)',
    rule: eachCall(['cast', 'tostring'], ({ node, operands: [value] }) => isCompound(value) && { at: node }),
  },
  {
    id: 'cast-boolean-to-fraction',
    effect: 'fails',
    cluster: 'A cluster fails to cast a boolean to a float or a double.',
    advice: 'Use `if`.',
    sample: 'source=accounts | eval weight = cast(age > 30 as double) | fields weight',
    rule: eachCall(
      ['cast'],
      ({ node, type, operands: [value] }) =>
        (type === 'float' || type === 'double') && value.type === 'boolean' && { at: node },
    ),
  },
  {
    id: 'cast-null-conjunction',
    effect: 'differs',
    cluster: 'A cluster gives 0 when it casts an `and` that is null to a number.',
    sample: 'source=shipments | eval both = cast(fragile and insured as int) | fields both',
    rule: eachCall(['cast'], ({ node, type, operands: [value], rows }) => {
      const test = value.node.kind === 'not' ? value.node.operand : value.node;
      const isConjunction = test.kind === 'logical' && test.operator === 'and';
      return isInteger(type) && isConjunction && { at: node, when: someRow(rows, [value.value], (x) => x === null) };
    }),
  },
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
  {
    id: 'between-reversed',
    effect: 'fails',
    cluster: 'A cluster fails when the first bound of `between` is above the second. Here nothing lies between them.',
    advice: 'Put the lower bound first. Capitals come before small letters.',
    sample: "source=accounts | where lastname between 'a' and 'M' | fields lastname",
    rule: eachExpression('between', ({ node, operands: [subject, ...bounds] }) => {
      if (subject.value.constant !== undefined || bounds.some((bound) => bound.node.kind !== 'literal')) return false;
      const [low, high] = bounds.map(({ value }) => value.constant ?? null);
      return comparatorFor('mixed')(low, high) > 0 && { at: node };
    }),
  },
];
