/** Points in a row-major matrix: point i is the `width` numbers from `values[i * width]`. */
export interface Points {
  readonly values: Float64Array;
  readonly count: number;
  readonly width: number;
}

/** Gathers the given rows of the columns into points, in that order. */
export function pointsOf(columns: readonly Float64Array[], rows: readonly number[]): Points {
  const width = columns.length;
  const values = new Float64Array(rows.length * width);
  for (const [axis, column] of columns.entries()) {
    for (let i = 0; i < rows.length; i++) values[i * width + axis] = column[rows[i]];
  }
  return { values, count: rows.length, width };
}

/** Measures the distance between the `width` numbers of `a` from `i` and those of `b` from `j`. */
export type Distance = (a: Float64Array, i: number, b: Float64Array, j: number, width: number) => number;

export const DISTANCES = {
  EUCLIDEAN(a, i, b, j, width) {
    let sum = 0;
    for (let axis = 0; axis < width; axis++) {
      const gap = a[i + axis] - b[j + axis];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  },
  L1(a, i, b, j, width) {
    let sum = 0;
    for (let axis = 0; axis < width; axis++) sum += Math.abs(a[i + axis] - b[j + axis]);
    return sum;
  },
  COSINE(a, i, b, j, width) {
    let product = 0;
    let squaresOfA = 0;
    let squaresOfB = 0;
    for (let axis = 0; axis < width; axis++) {
      product += a[i + axis] * b[j + axis];
      squaresOfA += a[i + axis] * a[i + axis];
      squaresOfB += b[j + axis] * b[j + axis];
    }
    // The origin has no direction, so it is like nothing but itself.
    if (squaresOfA === 0 || squaresOfB === 0) return squaresOfA === squaresOfB ? 0 : 1;
    return 1 - product / Math.sqrt(squaresOfA * squaresOfB);
  },
} satisfies Record<string, Distance>;
