import { parseNumber } from '../../values/numbers.ts';

import type { DecimalMark } from './choices.ts';

function numberPattern(mark: DecimalMark, groupMarks: string): RegExp {
  const whole = String.raw`0|[1-9]\d*|[1-9]\d{0,2}([${groupMarks}'’\u00a0\u202f])\d{3}(?:\1\d{3})*`;
  // Without a sign or a fraction, 12E3 is more likely a code than a number.
  const tail = String.raw`[${mark}]\d+(?:e[-+]?\d+)?|e[-+]\d+`;
  return new RegExp(String.raw`^[-−]?(?:${whole}|(?=[${mark}]\d))(?:${tail})?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '. ') };
const IP_ADDRESS = /^\d+(\.\d+){3}$/;

/** Parses a number as a spreadsheet writes it. Codes are not numbers: `00501`, `+4722334455`, `192.168.100.200`. */
export function parseLooseNumber(text: string, mark: DecimalMark): number | bigint | undefined {
  const match = PATTERNS[mark].exec(text);
  if (!match || (match[1] && IP_ADDRESS.test(text))) return undefined;
  const number = parseNumber((match[1] ? text.replaceAll(match[1], '') : text).replace(',', '.').replace('−', '-'));
  return typeof number === 'number' && !Number.isFinite(number) ? undefined : number;
}
