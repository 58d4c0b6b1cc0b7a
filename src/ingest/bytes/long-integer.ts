import { Byte } from './ascii.ts';

const WORD = 2 ** 32;
const MAX_DIGITS = 19;

/** The integer that `readLong` read last, and the same memory as its low and its high word. */
export const lastLong = new BigInt64Array(1);
export const lastLongWords = new Int32Array(lastLong.buffer);

/**
 * Reads digits into `lastLong` without making a `bigint`. Returns the nearest double, or NaN if the integer does not
 * fit 64 bits.
 */
export function readLong(bytes: Uint8Array, start: number, end: number, isNegative: boolean): number {
  if (end - start > MAX_DIGITS) return Number.NaN;
  let low = 0;
  let high = 0;
  for (let at = start; at < end; ) {
    // Six digits at a time keep the product exact.
    let [digits, scale] = [0, 1];
    for (const stop = Math.min(end, at + 6); at < stop; at++, scale *= 10) digits = digits * 10 + bytes[at] - Byte.zero;
    const sum = low * scale + digits;
    const carry = Math.floor(sum / WORD);
    low = sum - carry * WORD;
    high = high * scale + carry;
  }
  if (high > WORD / 2 || (high === WORD / 2 && (low > 0 || !isNegative))) return Number.NaN;
  lastLongWords[0] = isNegative ? -low : low;
  lastLongWords[1] = isNegative ? -high - +(low > 0) : high;
  return (isNegative ? -1 : 1) * (high * WORD + low);
}
