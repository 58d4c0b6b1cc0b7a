// Aggregates that gather values into an array. Nulls are left out, and a group without values gives null.

import { PplError } from '../../common/errors.ts';
import { arrayOf, isOrdered } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { valueAt } from '../../table/vectors.ts';
import { readInteger } from '../bind/options.ts';
import { speller } from '../expressions/cast.ts';
import { described } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Call } from '../functions/call.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';

const LIST_LENGTH = 100;

interface Gathering {
  readonly most: number;
  readonly distinct?: boolean;
  finish(values: Value[]): Value[];
  onCut?(): void;
}

function gatherer({ most, distinct, finish, onCut }: Gathering): Accumulator {
  const lists: Value[][] = [];
  const seen: Set<Value>[] = [];
  return {
    reserve(groupCount) {
      while (lists.length < groupCount) lists.push([]);
      while (distinct && seen.length < groupCount) seen.push(new Set());
    },
    add([input], groups, start, end) {
      let cut = false;
      for (let i = start; i < end; i++) {
        const list = lists[groups[i]];
        if (list.length >= most && (cut || !onCut)) continue;
        const value = valueAt(input, i);
        if (value === null || (distinct && seen[groups[i]].has(value))) continue;
        if (list.length >= most) cut = true;
        else {
          list.push(value);
          if (distinct) seen[groups[i]].add(value);
        }
      }
      if (cut) onCut?.();
    },
    value: (group) => (lists[group].length > 0 ? finish([...lists[group]]) : null),
  };
}

export function arrayOfValues(input: Expression, most = Number.POSITIVE_INFINITY): Aggregate {
  return {
    type: arrayOf(input.type),
    inputs: [input],
    accumulator: () => gatherer({ most, finish: (values) => values }),
  };
}

function textsOf(call: Call, most: number, distinct: boolean, cause: string): Aggregate {
  const [input] = call.args(['any']);
  const { name } = call.node.callee;
  if (!isOrdered(input.type)) {
    throw new PplError('TYPE', `${name} gathers plain values, not ${described(input.type)}.`, call.node.args[0]);
  }
  const spell = input.type === 'boolean' ? (value: Value) => String(value !== 0) : speller(input);
  const gathering: Gathering = {
    most,
    distinct,
    finish: (values) => (distinct ? values.map(spell).sort() : values.map(spell)),
    onCut: () => call.binder.warn('TRUNCATED', `${name} kept only the first ${most} values of a group, ${cause}.`),
  };
  return { type: arrayOf('string'), inputs: [input], accumulator: () => gatherer(gathering) };
}

export const listAggregates: readonly AggregateDefinition[] = [
  {
    name: 'list',
    usage: 'list(value)',
    summary: `The first ${LIST_LENGTH} values as an array of strings, repeats included.`,
    example: { query: 'source=accounts | head 3 | stats list(age)', rows: [[['32', '39', '46']]] },
    bind: (call) => textsOf(call, LIST_LENGTH, false, 'as on a cluster'),
  },
  {
    name: 'values',
    usage: 'values(value)',
    summary: 'The different values as a sorted array of strings.',
    example: { query: 'source=weblogs | stats values(level)', rows: [[['ERROR', 'INFO', 'WARN']]] },
    bind(call) {
      const most = call.binder.settings.valuesLimit || Number.POSITIVE_INFINITY;
      return textsOf(call, most, true, 'as plugins.ppl.values.max.limit says');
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
      return arrayOfValues(input, count ? readInteger(count, 'The count', 1) : 10);
    },
  },
];
