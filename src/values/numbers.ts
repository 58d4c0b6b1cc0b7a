/** An integer is a `number` whenever that is exact, so equal integers are always `===`. */
export type Integer = number | bigint;

export function toInteger(value: bigint): Integer {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** Drops the fraction of a finite number. */
export function truncate(value: number | bigint): Integer {
  if (typeof value === 'bigint') return value;
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

const INTEGER = /^[-+]?\d+$/;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Reads decimal notation only (no hexadecimal, no blank), keeping every digit of an integer. */
export function parseNumber(text: string): number | bigint | undefined {
  if (INTEGER.test(text)) return text.length < 16 ? Number(text) + 0 : toInteger(BigInt(text));
  return DECIMAL.test(text) ? Number(text) : undefined;
}

/** The shortest decimal that reads back as the same 32-bit float: 6.2 for 6.199999809265137. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

/** Formats a number as Java's `Double.toString` does: `5.0`, `1.0E7`, `1.0E-4`. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

const PAST_64_BITS = 1n << 64n;

/** Parses an integer in a base from 2 to 36. One that overflows 64 bits keeps its low 64 bits, and has bit 64 set. */
export function parseInBase(text: string, base: number): bigint | undefined {
  const [, sign, digits] = /^([-+]?)([\da-z]+)$/i.exec(text) ?? [];
  if (!digits) return undefined;
  let number = 0n;
  for (const char of digits) {
    const digit = Number.parseInt(char, base);
    if (Number.isNaN(digit)) return undefined;
    number = number * BigInt(base) + BigInt(digit);
    if (number > PAST_64_BITS) number = BigInt.asUintN(64, number) | PAST_64_BITS;
  }
  return sign === '-' ? -number : number;
}
