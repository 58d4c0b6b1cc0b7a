// Aggregates that give the value of one row.

import { valueAt } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { isTemporal } from '../../values/types.ts';
import { comparatorFor, type Value } from '../../values/value.ts';
import { timeField } from '../binder/span.ts';
import { describeType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import type { Accumulator, Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';

function byPosition(keepFirst: boolean): Accumulator {
  const picked: Value[] = [];
  return {
    reserve(groupCount) {
      while (picked.length < groupCount) picked.push(null);
    },
    add([input], groups, start, end) {
      for (let i = start; i < end; i++) {
        if (!keepFirst || picked[groups[i]] === null) picked[groups[i]] = valueAt(input, i) ?? picked[groups[i]];
      }
    },
    value: (group) => picked[group],
  };
}

/** Creates an accumulator that picks the value with the latest (1) or earliest (-1) time. The first row wins a tie. */
function byTime(sign: 1 | -1, skipsNulls: boolean): Accumulator {
  const compare = comparatorFor('timestamp');
  const [picked, times]: Value[][] = [[], []];
  return {
    reserve(groupCount) {
      while (picked.length < groupCount) {
        picked.push(null);
        times.push(null);
      }
    },
    add([input, clock], groups, start, end) {
      for (let i = start; i < end; i++) {
        const [time, group] = [valueAt(clock, i), groups[i]];
        if (time === null || (times[group] !== null && sign * compare(time, times[group]) <= 0)) continue;
        const value = valueAt(input, i);
        if (value === null && skipsNulls) continue;
        times[group] = time;
        picked[group] = value;
      }
    },
    value: (group) => picked[group],
  };
}

/** Builds an aggregate that picks one row's value. A multi-valued row's array is picked whole. */
function pick(value: Expression, others: readonly Expression[], accumulator: () => Accumulator): Aggregate {
  const { type, scale, multiValued } = value;
  return { type, scale, multiValued, inputs: [{ ...value, allValues: undefined }, ...others], accumulator };
}

const bindByPosition =
  (keepFirst: boolean): AggregateDefinition['bind'] =>
  (call) =>
    pick(call.args(['any'])[0], [], () => byPosition(keepFirst));

const bindByTime =
  (sign: 1 | -1): AggregateDefinition['bind'] =>
  (call) => {
    const { node, scope, binder } = call;
    const advice = `Name the time field: ${node.callee.name}(value, time).`;
    const [value, time = timeField(node, scope, binder, advice)] = call.args(['any', 'any?']);
    if (isTemporal(time.type)) {
      const picked = pick(value, [singleValued(time)], () => byTime(sign, false));
      return { ...picked, windowAccumulator: () => byTime(sign, true) };
    }
    const message = `${node.callee.name} orders by a time, not by ${describeType(time.type)}.`;
    throw new PplError('TYPE', message, node.args[1] ?? node);
  };

export const pickAggregates: readonly AggregateDefinition[] = [
  {
    name: 'first',
    usage: 'first(value)',
    summary: 'The first value that is not null, in the order of the rows.',
    example: { query: 'source=accounts | stats first(age)', rows: [[32]] },
    bind: bindByPosition(true),
  },
  {
    name: 'last',
    usage: 'last(value)',
    summary: 'The last value that is not null, in the order of the rows.',
    example: { query: 'source=accounts | head 2 | stats last(age)', rows: [[39]] },
    bind: bindByPosition(false),
  },
  {
    name: 'earliest',
    usage: 'earliest(value [, time])',
    summary: 'The value in the row with the earliest time, which is @timestamp unless you name another.',
    example: { query: 'source=weblogs | stats earliest(status)', rows: [[200]] },
    windowed: true,
    bind: bindByTime(-1),
  },
  {
    name: 'latest',
    usage: 'latest(value [, time])',
    summary: 'The value in the row with the latest time, which is @timestamp unless you name another.',
    example: { query: 'source=weblogs | stats latest(status)', rows: [[200]] },
    windowed: true,
    bind: bindByTime(1),
  },
];
