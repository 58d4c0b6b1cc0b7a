import { toPplError } from '../../common/errors.ts';
import type { EngineClient } from '../../worker/types.ts';
import { samples } from '../samples/index.ts';
import { type Answer, compare, type Difference } from './compare.ts';
import type { Exercise } from './exercise.ts';

/** The most rows that are compared, which is more than any solution has. */
const MAX_ROWS = 10_000;

export type CheckResult =
  | { readonly kind: 'right' }
  | { readonly kind: 'wrong'; readonly difference: Difference }
  | { readonly kind: 'failed'; readonly message: string };

/** Checks answers in an engine of its own, where no dataset or setting of the user's can change them. */
export class Examiner {
  readonly #client: Pick<EngineClient, 'load' | 'query'>;
  #fields?: Promise<ReadonlySet<string>>;

  constructor(client: Pick<EngineClient, 'load' | 'query'>) {
    this.#client = client;
  }

  /** Runs a query and compares its result with the solution's. It never rejects: an error gives the kind `failed`. */
  async check(exercise: Exercise, query: string, signal?: AbortSignal): Promise<CheckResult> {
    try {
      const fields = await this.#loaded();
      const yours = await this.#answer(query, signal);
      const difference = compare(yours, await this.#answer(exercise.solution, signal), exercise, fields);
      return difference ? { kind: 'wrong', difference } : { kind: 'right' };
    } catch (error) {
      return { kind: 'failed', message: toPplError(error).message };
    }
  }

  #loaded(): Promise<ReadonlySet<string>> {
    this.#fields ??= Promise.all(samples.map(({ name, ndjson }) => this.#client.load(name, new Blob([ndjson()])))).then(
      (datasets) => new Set(datasets.flatMap(({ fields }) => fields.map(({ name }) => name))),
      (error) => {
        this.#fields = undefined;
        throw error;
      },
    );
    return this.#fields;
  }

  async #answer(query: string, signal?: AbortSignal): Promise<Answer> {
    const result = await this.#client.query({ query }, signal);
    try {
      const { schema, total } = result;
      const rows = await result.cells({ rowStart: 0, rowEnd: Math.min(total, MAX_ROWS) });
      return { columns: schema.map(({ name }) => name), rows, total };
    } finally {
      result.release();
    }
  }
}
