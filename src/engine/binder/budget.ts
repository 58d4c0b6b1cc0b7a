import { outOfTime, PplError, type Range } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';

/** Limits the work of binding one query, which grows with commands × fields. */
export class BindBudget {
  readonly #timeLimit: number;
  readonly #started = performance.now();
  #operators = 0;
  #fields = 0;

  constructor(timeLimit: number) {
    this.#timeLimit = timeLimit;
  }

  checkTime(): void {
    if (performance.now() - this.#started > this.#timeLimit) throw outOfTime(this.#timeLimit);
  }

  addStage(range: Range, fields: number, isOperator: boolean): void {
    this.#operators += Number(isOperator);
    this.#fields += fields;
    if (this.#operators > LIMITS.queryOperators) {
      const limit = `${formatCount(LIMITS.queryOperators)} commands besides eval, fields and rename`;
      throw new PplError('LIMIT', `A query can have at most ${limit}.`, range);
    }
    if (this.#fields > LIMITS.queryFields) {
      const limit = `${formatCount(LIMITS.queryFields)} fields in all`;
      throw new PplError('LIMIT', `The commands of a query can pass on at most ${limit}. Keep fewer fields.`, range);
    }
    this.checkTime();
  }
}
