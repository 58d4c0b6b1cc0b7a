import { replacing } from '../../../common/errors.ts';
import { quoteString } from '../../../language/names.ts';
import type { Difference } from '../difference.ts';
import { eachCall, someRow } from '../matchers.ts';

/** Splits a format of `date_format` into specifiers, runs of letters that stand for themselves, and other characters. */
const FORMAT_PIECES = /%.|(?:(?![aydmshiHIMYDSEL])[a-zA-Z])+|./gs;

/** Matches a piece that a cluster quotes. Two of them in a row make the quotes between them into an apostrophe. */
const QUOTED_PIECE = /^(?:%[^abcdeHhIijklpMmrSsTWYy]|(?![aydmshiHIMYDSEL])[a-zA-Z]+)$/;

/** Matches two specifiers in a row that both read a number of any length. */
const RUNNING_NUMBERS = /%[YcmdeDHhIklisSf]%[YcmdeDHhIklisSf]/;

const TWO_DIGITS: Readonly<Record<string, string>> = { m: 'MM', d: 'dd', H: 'HH', i: 'mm', s: 'ss', S: 'ss' };

export const timeFormatDifferences: readonly Difference[] = [
  {
    id: 'format-stray-apostrophe',
    effect: 'differs',
    cluster: 'A cluster puts an apostrophe between a letter and `%f`, `%D` or a week number, and between two of those.',
    advice: 'Format the parts one by one, and join them with `concat`.',
    sample: "source=shipments | eval week = date_format(sent, '%x-W%v') | fields week",
    rule: eachCall(['date_format', 'time_format', 'from_unixtime'], ({ operands: [, format] }) => {
      const text = format?.value.constant;
      const quoted =
        typeof text === 'string' ? (text.match(FORMAT_PIECES) ?? []).map((piece) => QUOTED_PIECE.test(piece)) : [];
      return quoted.some((isQuoted, index) => isQuoted && quoted[index + 1]) && { at: format.node };
    }),
  },
  {
    id: 'str-to-date-running-digits',
    effect: 'differs',
    cluster: 'A cluster gives null when nothing separates two numbers in the format of `str_to_date`.',
    advice: 'Write `MM`, `dd`, `HH`, `mm` and `ss` for the parts that have two digits.',
    sample: "source=shipments | eval day = str_to_date('20220531', '%Y%m%d') | fields day",
    rule: eachCall(['str_to_date'], ({ operands: [, { node, value: format }], value, rows }) => {
      if (typeof format.constant !== 'string' || !RUNNING_NUMBERS.test(format.constant)) return false;
      const fixed = format.constant.replace(/%([mdHisS])/g, (_, letter: string) => TWO_DIGITS[letter]);
      return {
        at: node,
        when: someRow(rows, [value], (time) => time !== null),
        ...replacing(node, quoteString(fixed)),
      };
    }),
  },
  {
    id: 'time-format-of-date',
    effect: 'fails',
    cluster: 'A cluster fails when `time_format` is asked for the name of a day or a month, or for a week.',
    advice: 'Use `date_format`.',
    sample: "source=shipments | eval day = time_format(sent, '%W') | fields day",
    rule: eachCall(['time_format'], ({ node, operands: [, { value }] }) => {
      const pieces = typeof value.constant === 'string' ? value.constant.match(FORMAT_PIECES) : undefined;
      return (
        pieces?.some((piece) => /^%[abjMWDwUuVvXx]/.test(piece)) && {
          at: node,
          ...replacing(node.callee, 'date_format'),
        }
      );
    }),
  },
];
