import { hotLoop } from '../../../common/hot-loop.ts';

/** Returns the value that sorting would put at `rank`. It reorders the values, none of which may be NaN. */
export const quickselect = hotLoop((values: Float64Array, rank: number): number => {
  let [low, high] = [0, values.length - 1];
  // After 64 rounds the rest is sorted, so that an adversarial order cannot take quadratic time.
  for (let rounds = 0; high - low > 32 && rounds < 64; rounds++) {
    const pivot = values[(low + high) >> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return pivot;
  }
  return values.subarray(low, high + 1).sort()[rank - low];
});
