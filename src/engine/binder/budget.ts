import { outOfTime, PplError, type Range } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';

/** Binding reads no rows, yet a long query over many fields can take all the time and memory that there is. */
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
      const most = `${formatCount(LIMITS.queryOperators)} commands besides eval, fields and rename`;
      throw new PplError('LIMIT', `A query can have at most ${most}.`, range);
    }
    if (this.#fields > LIMITS.queryFields) {
      const most = `${formatCount(LIMITS.queryFields)} fields in all`;
      throw new PplError('LIMIT', `The commands of a query can pass on at most ${most}. Keep fewer fields.`, range);
    }
    this.checkTime();
  }
}
