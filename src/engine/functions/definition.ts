import type { Json } from '../../common/json.ts';
import type { Instant } from '../../values/temporal.ts';
import type { DataType, NumericType, TemporalType } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Call, Parameter } from '../binder/call.ts';
import type { RegistryEntry } from '../binder/registry.ts';
import type { Expression } from '../expressions/expression.ts';
import { KEEPS_NUMBERS, type LiftOptions, lift } from '../expressions/lift.ts';

export interface FunctionDefinition extends RegistryEntry {
  /** An expression and its value. It may use the fields of the first row of the `accounts` sample. */
  readonly example: readonly [expression: string, result: Json];
  /** It can only be a condition of `where`. */
  readonly whereOnly?: boolean;
  /** The argument, from 0, that is one of some words and not a value. */
  readonly words?: { readonly argument: number; readonly choices: readonly string[] };
  /** The names of the `name=value` arguments that may follow its first two. */
  readonly options?: readonly string[];
  bind(call: Call): Expression;
}

type Argument<P> = P extends 'string' | 'ip'
  ? string
  : P extends NumericType | 'number' | 'integer' | 'boolean'
    ? number
    : P extends TemporalType
      ? Instant
      : Value;

type Arguments<Parameters> = Parameters extends readonly [infer First, ...infer Rest]
  ? First extends `...${infer P}`
    ? Argument<P>[]
    : First extends `${infer P}?`
      ? Partial<[Argument<P>, ...Arguments<Rest>]>
      : [Argument<First>, ...Arguments<Rest>]
  : [];

/**
 * The `bind` of a function that is plain code over one row. A null argument makes the result null without a call,
 * and an integer beyond 2^53 arrives as the nearest double.
 */
export function scalar<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  returns: DataType,
  compute: (...args: Arguments<Parameters>) => Value,
  options?: LiftOptions,
): FunctionDefinition['bind'] {
  return (call) => {
    const args = call
      .args(parameters)
      .map((arg) => (arg.type === 'bigint' ? lift('bigint', [arg], Number, KEEPS_NUMBERS) : arg));
    return lift(returns, args, compute as (...args: unknown[]) => Value, options);
  };
}
