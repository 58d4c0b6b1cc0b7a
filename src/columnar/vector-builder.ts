import { type DataType, isNumberLike } from '../values/types.ts';
import type { Value } from '../values/value.ts';
import type { BufferPool } from './memory/buffer-pool.ts';
import { boxedVector, numberVector, type Vector, valuesOf } from './vector.ts';

/** Builds a vector whose values are set in any order. It starts as nulls, and stays unboxed for as long as it can. */
export class VectorBuilder {
  #numbers: Float64Array = new Float64Array(0);
  #values?: Value[];
  #length = 0;
  readonly #pool: BufferPool;

  constructor(type: DataType, pool: BufferPool) {
    this.#pool = pool;
    this.#values = isNumberLike(type) ? undefined : [];
  }

  get vector(): Vector {
    return this.#values ? boxedVector(this.#values) : numberVector(this.#numbers.subarray(0, this.#length));
  }

  reserve(length: number): void {
    if (this.#values) while (this.#values.length < length) this.#values.push(null);
    else this.#numbers = this.#pool.ensureCapacity(this.#numbers, length).fill(Number.NaN, this.#length, length);
    this.#length = Math.max(this.#length, length);
  }

  at(index: number): Value {
    const value = (this.#values ?? this.#numbers)[index];
    return Number.isNaN(value) ? null : value;
  }

  set(index: number, value: Value): void {
    if (!this.#values && (value === null || typeof value === 'number')) this.#numbers[index] = value ?? Number.NaN;
    else {
      this.#values ??= [...valuesOf(this.vector)];
      this.#values[index] = value;
    }
  }
}
