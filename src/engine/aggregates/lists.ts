// Aggregates that gather values into an array. Nulls are left out, and a group without values gives null.

import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { valueAt } from '../../columnar/vector.ts';
import { VectorBuilder } from '../../columnar/vector-builder.ts';
import { PplError } from '../../common/errors.ts';
import { arrayOf, type DataType, isOrdered } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Call } from '../binder/call.ts';
import { readInteger } from '../binder/options.ts';
import { stringifier } from '../expressions/cast.ts';
import { describeType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Accumulator, Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';

const MAX_LIST_LENGTH = 100;

interface Gathering {
  readonly maxValues: number;
  readonly distinct?: boolean;
  finish(values: Value[]): Value[];
  onCut?(): void;
}

/** Creates an accumulator that gathers each group's values as a linked list, within one array shared by all groups. */
function gatherer({ maxValues, distinct, finish, onCut }: Gathering, type: DataType, pool: BufferPool): Accumulator {
  const values = new VectorBuilder(type, pool);
  let [previous, lasts, sizes]: Int32Array[] = [0, 0, 0].map(() => new Int32Array(0));
  let length = 0;
  const seen: Set<Value>[] = [];
  return {
    reserve(groupCount) {
      [lasts, sizes] = [lasts, sizes].map((array) => pool.ensureCapacity(array, groupCount));
      while (distinct && seen.length < groupCount) seen.push(new Set());
    },
    add([input], groups, start, end) {
      previous = pool.ensureCapacity(previous, length + end - start);
      values.reserve(length + end - start);
      let cut = false;
      for (let i = start; i < end; i++) {
        const group = groups[i];
        if (sizes[group] >= maxValues && (cut || !onCut)) continue;
        const value = valueAt(input, i);
        if (value === null || (distinct && seen[group].has(value))) continue;
        if (sizes[group] >= maxValues) cut = true;
        else {
          values.set(length, value);
          previous[length] = lasts[group];
          lasts[group] = length++;
          sizes[group]++;
          if (distinct) seen[group].add(value);
        }
      }
      if (cut) onCut?.();
    },
    value(group) {
      const list = new Array<Value>(sizes[group]);
      for (let i = list.length - 1, at = lasts[group]; i >= 0; i--, at = previous[at]) list[i] = values.at(at);
      return list.length > 0 ? finish(list) : null;
    },
  };
}

const EMPTY_ARRAYS: Accumulator = { reserve() {}, add() {}, value: () => [] };

export function arrayOfValues(input: Expression, maxValues = Number.POSITIVE_INFINITY): Aggregate {
  return {
    type: arrayOf(input.type),
    inputs: [input],
    accumulator: (pool) => gatherer({ maxValues, finish: (values) => values }, input.type, pool),
  };
}

function textsOf(call: Call, maxValues: number, distinct: boolean, cause: string): Aggregate {
  const [input] = call.args(['any']);
  const { name } = call.node.callee;
  if (!isOrdered(input.type)) {
    throw new PplError('TYPE', `${name} gathers plain values, not ${describeType(input.type)}.`, call.node.args[0]);
  }
  const format = input.type === 'boolean' ? (value: Value) => String(value !== 0) : stringifier(input);
  const gathering: Gathering = {
    maxValues,
    distinct,
    finish: (values) => (distinct ? values.map(format).sort() : values.map(format)),
    onCut: () => call.binder.warn('TRUNCATED', `${name} kept only the first ${maxValues} values of a group, ${cause}.`),
  };
  return { type: arrayOf('string'), inputs: [input], accumulator: (pool) => gatherer(gathering, input.type, pool) };
}

export const listAggregates: readonly AggregateDefinition[] = [
  {
    name: 'list',
    usage: 'list(value)',
    summary: `The first ${MAX_LIST_LENGTH} values as an array of strings, repeats included.`,
    example: { query: 'source=accounts | head 3 | stats list(age)', rows: [[['32', '39', '46']]] },
    bind: (call) => textsOf(call, MAX_LIST_LENGTH, false, 'as on a cluster'),
  },
  {
    name: 'values',
    usage: 'values(value)',
    summary: 'The different values as a sorted array of strings.',
    example: { query: 'source=weblogs | stats values(level)', rows: [[['ERROR', 'INFO', 'WARN']]] },
    bind(call) {
      const maxValues = call.binder.settings.valuesLimit || Number.POSITIVE_INFINITY;
      return textsOf(call, maxValues, true, 'as plugins.ppl.values.max.limit says');
    },
  },
  {
    name: 'take',
    usage: 'take(field [, count])',
    summary: 'The first values as an array, in their own type. It takes 10 unless you give a count.',
    example: { query: 'source=accounts | stats take(age, 3)', rows: [[[32, 39, 46]]] },
    bind(call) {
      const [input] = call.args(['any', 'any?']);
      const [field, count] = call.node.args;
      if (field.kind !== 'field') throw call.misuse('needs a field here. Compute the value with eval first', field);
      const maxValues = count ? readInteger(count, 'The count', -(2 ** 31)) : 10;
      const taken = arrayOfValues(input, maxValues);
      return maxValues > 0 ? taken : { ...taken, accumulator: () => EMPTY_ARRAYS };
    },
  },
];
