import { replacing } from '../../../common/errors.ts';
import { isNumeric, isTemporal } from '../../../values/types.ts';
import { comparatorFor } from '../../../values/value.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, someRow, textOf } from '../matchers.ts';
import { typesOf, valuesIn } from '../operands.ts';
import { casting } from '../rewrites.ts';

/** The functions that take no time in place of a string. `concat`, `locate` and a few others do. */
const TEXT_ONLY = `upper lower length left right substring substr trim ltrim rtrim reverse ascii strcmp split replace
  regexp_replace regexp_match regex_match like ilike md5 sha1 sha2 crc32 tonumber conv str_to_date json_valid
  json_array_length`.split(/\s+/);

const timesAsText = ({ operands }: BoundExpression, query: InspectedQuery): RuleFinding[] =>
  operands.filter(({ type }) => isTemporal(type)).map((time) => ({ at: time.node, ...casting(query, time, 'string') }));

const CONDITION_KINDS = ['comparison', 'logical', 'not', 'in', 'between', 'match', 'isNull'];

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
    id: 'case-bare-condition',
    effect: 'refuses',
    errorCode: 'SYNTAX',
    cluster: 'A cluster needs brackets around a condition that is a result of `case`.',
    sample: "source=accounts | eval isSenior = case(gender = 'F', age > 35 else false) | fields isSenior",
    rule: eachCall(['case'], (call, query) =>
      valuesIn(call).map(({ node }) => {
        const isBare =
          CONDITION_KINDS.includes(node.kind) && !query.text.slice(call.node.from, node.from).trimEnd().endsWith('(');
        return isBare && { at: node, ...replacing(node, `(${textOf(query, node)})`) };
      }),
    ),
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
