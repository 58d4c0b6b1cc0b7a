import { PplError } from '../../common/errors.ts';
import { plural } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { dated } from '../expressions/cast.ts';
import { coerce, describeType, type ExpectedType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Binder } from './binder.ts';
import { checkTimeLiteral } from './lints.ts';
import type { Scope } from './scope.ts';

/** A parameter's type in a signature. `string?` is optional, and `...string` takes any number of arguments. */
export type Parameter = ExpectedType | `${ExpectedType}?` | `...${ExpectedType}`;

/** A call of a function or an aggregate that is being bound. */
export class Call {
  readonly node: Ast.CallNode;
  readonly scope: Scope;
  readonly binder: Binder;
  readonly #usage: string;

  constructor(node: Ast.CallNode, usage: string, scope: Scope, binder: Binder) {
    this.node = node;
    this.#usage = usage;
    this.scope = scope;
    this.binder = binder;
  }

  /** Creates an error about how the call is written, which ends with the function's usage. */
  misuse(problem: string, range: Ast.Expression = this.node): PplError {
    return new PplError('ARGUMENT', `${this.node.callee.name} ${problem}. Usage: ${this.#usage}`, range);
  }

  checkCount(min: number, max: number, separator: Ast.Separator = ','): void {
    const { args, separators } = this.node;
    const stray = separators.find((word) => word !== separator);
    if (stray) throw this.misuse(`does not take "${stray}" between its arguments`);
    if (args.length >= min && args.length <= max) return;
    const bound = min === max ? '' : args.length < min ? 'at least ' : 'at most ';
    throw this.misuse(`takes ${bound}${plural(args.length < min ? min : max, 'argument')}, not ${args.length}`);
  }

  /** Binds the arguments and converts each to its parameter's type. */
  args(parameters: readonly Parameter[], separator?: Ast.Separator): Expression[] {
    const min = parameters.filter((parameter) => !/[?.]/.test(parameter)).length;
    const max = parameters.at(-1)?.startsWith('...') ? Number.POSITIVE_INFINITY : parameters.length;
    this.checkCount(min, max, separator);
    return this.node.args.map((arg, index) => {
      const parameter = parameters[Math.min(index, parameters.length - 1)];
      return this.arg(arg, parameter.replace(/[?.]/g, '') as ExpectedType);
    });
  }

  arg(node: Ast.Expression, wanted: ExpectedType): Expression {
    return this.convert(this.binder.expression(node, this.scope), node, wanted);
  }

  convert(value: Expression, node: Ast.Expression, wanted: ExpectedType): Expression {
    checkTimeLiteral(node, wanted, this.binder);
    const coerced = coerce(dated(value, wanted, this.binder.now), wanted);
    if (coerced) return coerced;
    const problem = `${this.node.callee.name} needs ${describeType(wanted)} here, not ${describeType(value.type)}.`;
    const advice = wanted === 'string' ? 'Use cast(… as string).' : `Usage: ${this.#usage}`;
    throw new PplError('TYPE', `${problem} ${advice}`, node);
  }
}
