import type { PplError } from '../../common/errors.ts';
import { pastLimit } from './errors.ts';

/** One JavaScript pattern, run with or without the offsets of its groups. */
export class NativeRegex {
  readonly #javaPattern: string;
  readonly #plain: RegExp;
  #withOffsets: RegExp | undefined;

  constructor(source: string, javaPattern: string) {
    this.#javaPattern = javaPattern;
    try {
      this.#plain = new RegExp(source, 'gu');
    } catch (error) {
      throw this.#tooComplex(error);
    }
  }

  test(text: string): boolean {
    this.#plain.lastIndex = 0;
    try {
      return this.#plain.test(text);
    } catch (error) {
      throw this.#tooComplex(error);
    }
  }

  exec(text: string, from: number): RegExpExecArray | null {
    return this.#run(this.#plain, text, from);
  }

  /** Repeats the search that began at `from`, this time with the slow `d` flag. */
  offsets(text: string, from: number): RegExpIndicesArray | undefined {
    this.#withOffsets ??= new RegExp(this.#plain, 'dgu');
    return this.#run(this.#withOffsets, text, from)?.indices;
  }

  #run(regExp: RegExp, text: string, from: number): RegExpExecArray | null {
    regExp.lastIndex = from;
    try {
      return regExp.exec(text);
    } catch (error) {
      throw this.#tooComplex(error);
    }
  }

  /**
   * Wraps a runtime's failure as a `LIMIT` error. Runtimes compile on first use, so even a pattern that is too large
   * may only fail during a search.
   */
  #tooComplex(error: unknown): PplError {
    return pastLimit(this.#javaPattern, 'is too large, or backtracks too deeply, for this JavaScript engine', error);
  }
}
