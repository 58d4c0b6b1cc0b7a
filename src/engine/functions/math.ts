import { numberVector } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import type { ArithmeticOperator } from '../../language/ast/index.ts';
import { parseInBase } from '../../values/numbers.ts';
import { fitsInteger } from '../../values/types.ts';
import type { Call } from '../binder/call.ts';
import { oncePerExecution } from '../exec/context.ts';
import { arithmetic } from '../expressions/arithmetic.ts';
import { cast } from '../expressions/cast.ts';
import { columnRef, constant, type Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import type { FunctionDefinition } from './definition.ts';

function operator(names: string, symbol: ArithmeticOperator, summary: string, result: number): FunctionDefinition {
  const [name, ...aliases] = names.split(' ');
  const bind = (call: Call): Expression => {
    const [a, b] = call.args(['number', 'number']);
    return arithmetic(symbol, a, b, call.binder.settings.legacyPreferred);
  };
  return { name, aliases, usage: `${name}(x, y)`, summary, example: [`${name}(7, 2)`, result], bind };
}

const total = (call: Call): Expression =>
  call.args(['number', '...number']).reduce((a, b) => arithmetic('+', a, b, true));

/** Reproduces the generator of Java's `Random`, so that a seed gives the same numbers as on a cluster. */
function javaRandom(seed: number): () => number {
  let state = BigInt(seed ^ (seed << 16)) ^ 0x5deece66dn;
  const next = (bits: bigint): number => {
    state = BigInt.asUintN(48, state * 0x5deece66dn + 11n);
    return Number(state >> (48n - bits));
  };
  return () => (next(26n) * 2 ** 27 + next(27n)) / 2 ** 53;
}

function convertBase(text: string, from: number, to: number): string {
  if ([from, to].some((base) => base < 2 || base > 36))
    throw new PplError('EVALUATION', 'A base must be from 2 to 36.');
  const number = parseInBase(text, from);
  if (number !== undefined && fitsInteger(number, 'bigint')) return number.toString(to);
  throw new PplError('EVALUATION', `${quoted(text)} is not a 64-bit integer in base ${from}.`);
}

export const mathFunctions: readonly FunctionDefinition[] = [
  operator('add', '+', 'The sum of two numbers.', 9),
  operator('subtract', '-', 'The first number less the second.', 5),
  operator('multiply', '*', 'The product of two numbers.', 14),
  operator('divide', '/', 'The quotient, which for two integers is an integer. Dividing by zero gives null.', 3),
  operator('mod modulus', '%', 'The remainder, with the sign of the first number.', 1),
  {
    name: 'sum',
    usage: 'sum(x, …)',
    summary: 'The sum of its arguments, within one row.',
    example: ['sum(1, 2, 3)', 6],
    bind: total,
  },
  {
    name: 'avg',
    usage: 'avg(x, …)',
    summary: 'The mean of its arguments, within one row.',
    example: ['avg(1, 2)', 1.5],
    bind: (call) => arithmetic('/', total(call), constant(call.node.args.length, 'double'), false),
  },
  {
    name: 'conv',
    usage: 'conv(digits, from_base, to_base)',
    summary: 'An integer written in another base.',
    example: ["conv('ff', 16, 2)", '11111111'],
    bind(call) {
      const [digits, ...bases] = call.args(['any', 'integer', 'integer']);
      return lift('string', [cast(singleValued(digits), 'string'), ...bases], convertBase);
    },
  },
  {
    name: 'rand',
    usage: 'rand([seed])',
    summary: 'A random number from 0 up to 1, new for each row. A seed gives the same numbers every time.',
    example: ['rand(7) < 1', true],
    bind(call) {
      const [seed] = call.args(['integer?']);
      if (seed && seed.constant === undefined) throw call.misuse('needs a constant seed', call.node.args[0]);
      const generator = oncePerExecution(() => (seed ? javaRandom(Number(seed.constant)) : Math.random));
      // Draw once for each row, so that a filter and the result see the same number.
      const slot = Symbol('rand');
      call.binder.dependencies.preparations.push((batch, context) => {
        batch.setColumn(slot, numberVector(new Float64Array(batch.length).map(generator(context))));
      });
      return columnRef(slot, 'double');
    },
  },
];
