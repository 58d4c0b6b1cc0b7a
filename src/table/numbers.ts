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

/** As Java's `Double.toString`: `5.0`, `1.0E7`, `1.0E-4`. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

/** An integer in a base from 2 to 36. */
export function parseInBase(text: string, base: number): bigint | undefined {
  const [, sign, digits] = /^([-+]?)([\da-z]+)$/i.exec(text) ?? [];
  const values = [...(digits ?? '')].map((digit) => Number.parseInt(digit, base));
  if (values.length === 0 || values.some(Number.isNaN)) return undefined;
  return (sign === '-' ? -1n : 1n) * values.reduce((number, digit) => number * BigInt(base) + BigInt(digit), 0n);
}
