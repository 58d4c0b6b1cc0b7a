import { gatherNumbers } from '../../columnar/column.ts';
import { type Dictionary, entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import { compareEntry } from '../../columnar/dictionary-text.ts';
import { codesAsRanks, isLongVector } from '../../columnar/longs.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { numberVector, valueAt } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { type DataType, isOrdered } from '../../values/types.ts';
import { comparatorFor, type Value } from '../../values/value.ts';
import { describeType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Accumulator, Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';

type ExtremeKernel = (best: Float64Array, values: Float64Array, groups: Int32Array, start: number, end: number) => void;

// A comparison with NaN fails, so a group's first value passes the first test.
const keepGreatest: ExtremeKernel = hotLoop((best, values, groups, start, end) => {
  for (let i = start; i < end; i++)
    if (!(values[i] <= best[groups[i]] || Number.isNaN(values[i]))) best[groups[i]] = values[i];
});

const keepLeast: ExtremeKernel = hotLoop((best, values, groups, start, end) => {
  for (let i = start; i < end; i++)
    if (!(values[i] >= best[groups[i]] || Number.isNaN(values[i]))) best[groups[i]] = values[i];
});

/** Finds the extreme of a single group, which can stay in a register. */
const extremeIn = hotLoop((best: number, values: Float64Array, sign: number): number => {
  let [i, extreme] = [0, sign * best];
  while (Number.isNaN(extreme) && i < values.length) extreme = sign * values[i++];
  for (; i < values.length; i++) if (sign * values[i] > extreme) extreme = sign * values[i];
  return sign * extreme;
});

const keepTexts = hotLoop(
  (best: (string | null)[], dictionary: TextDictionary, codes: Int32Array, groups: Int32Array, sign: number): void => {
    for (let i = 0; i < codes.length; i++) {
      const text = best[groups[i]];
      if (codes[i] !== 0 && (text === null || sign * compareEntry(dictionary, codes[i], text) > 0)) {
        best[groups[i]] = entryAt(dictionary, codes[i]) as string;
      }
    }
  },
);

/** Creates an accumulator for the maximum if `sign` is 1, and for the minimum if it is -1. */
function extremes(type: DataType, sign: 1 | -1, pool: BufferPool): Accumulator {
  const compare = comparatorFor(type);
  const better = (a: Value, b: Value): Value => (a === null || (b !== null && sign * compare(b, a) > 0) ? b : a);
  // Plain numbers are tracked apart from other values, so that their loop stays simple.
  let numbers: Float64Array = new Float64Array(0);
  const others: Value[] = [];
  /** The best codes of one dictionary of long ids, whose codes compare as their values do. */
  let longs: { readonly dictionary: Dictionary; readonly codes: Accumulator } | undefined;
  return {
    reserve(groupCount) {
      const known = numbers.length;
      if (groupCount > known) numbers = pool.ensureCapacity(numbers, groupCount).fill(Number.NaN, known);
    },
    add([input], groups, start, end) {
      if (isLongVector(input) && input.dictionary === (longs?.dictionary ?? input.dictionary)) {
        longs ??= { dictionary: input.dictionary, codes: extremes('int', sign, pool) };
        longs.codes.reserve(numbers.length);
        longs.codes.add(
          [numberVector(codesAsRanks(input.codes.subarray(start, end)))],
          groups.subarray(start),
          0,
          end - start,
        );
        return;
      }
      if (input.kind !== 'numbers') {
        while (others.length < numbers.length) others.push(null);
        if (type === 'string' && input.kind === 'dictionary' && input.dictionary.kind === 'text') {
          keepTexts(
            others as (string | null)[],
            input.dictionary,
            input.codes.subarray(start, end),
            groups.subarray(start),
            sign,
          );
        } else for (let i = start; i < end; i++) others[groups[i]] = better(others[groups[i]], valueAt(input, i));
        return;
      }
      if (numbers.length === 1) numbers[0] = extremeIn(numbers[0], input.values.subarray(start, end), sign);
      else (sign > 0 ? keepGreatest : keepLeast)(numbers, input.values, groups, start, end);
    },
    value(group) {
      const long = longs ? entryAt(longs.dictionary, Number(longs.codes.value(group) ?? 0)) : null;
      return better(better(others[group] ?? null, long), Number.isNaN(numbers[group]) ? null : numbers[group]);
    },
    numbers: (groups) => (others.length === 0 && !longs ? gatherNumbers(numbers, groups) : undefined),
  };
}

export function extremeOf(input: Expression, sign: 1 | -1): Aggregate {
  const { type, scale } = input;
  return { type, scale, inputs: [input], ignoresOrder: true, accumulator: (pool) => extremes(type, sign, pool) };
}

const bindExtreme =
  (sign: 1 | -1): AggregateDefinition['bind'] =>
  (call) => {
    const [input] = call.args(['any']);
    const { type } = input;
    if (isOrdered(type)) return extremeOf(input, sign);
    throw new PplError('TYPE', `${call.node.callee.name} cannot order ${describeType(type)}.`, call.node.args[0]);
  };

export const min: AggregateDefinition = {
  name: 'min',
  usage: 'min(value)',
  summary: 'The least number, the first string in order or the earliest time.',
  example: { query: 'source=accounts | stats min(age)', rows: [[22]] },
  windowed: true,
  bind: bindExtreme(-1),
};

export const max: AggregateDefinition = {
  name: 'max',
  usage: 'max(value)',
  summary: 'The greatest number, the last string in order or the latest time.',
  example: { query: 'source=weblogs | stats max(status)', rows: [[504]] },
  windowed: true,
  bind: bindExtreme(1),
};
