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
  /** Whether the function can only be a condition of `where`. */
  readonly whereOnly?: boolean;
  /** The index of an argument that is a keyword instead of a value, and the keywords that it accepts. */
  readonly words?: { readonly argument: number; readonly choices: readonly string[] };
  /** The names of the `name=value` arguments that may follow the function's first two. */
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
 * Builds the `bind` of a function from scalar code. A null argument makes the result null without a call, and an
 * integer beyond 2^53 arrives as the nearest double.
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
