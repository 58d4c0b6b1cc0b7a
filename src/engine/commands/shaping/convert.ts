import { PplError } from '../../../common/errors.ts';
import { listOf } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Civil } from '../../../values/calendar.ts';
import { civilOf, monthStart, secondsOf } from '../../../values/calendar.ts';
import { parseNumber } from '../../../values/numbers.ts';
import { instantOfNanos } from '../../../values/temporal.ts';
import { isNumeric } from '../../../values/types.ts';
import type { Binder } from '../../binder/binder.ts';
import { option } from '../../binder/options.ts';
import type { Field } from '../../binder/scope.ts';
import { cast } from '../../expressions/cast.ts';
import { type Expression, memoized, withRange } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { strayLetter, strftimeFormatter, strftimeReader } from '../../functions/time/strftime.ts';
import { defineCommand } from '../definition.ts';

/** Reads trimmed text as a number. */
type NumberParser = (text: string) => number | undefined;

const LEADING_NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.?)/is;

/** Parses a number as Java parses a double, which allows the suffixes of its literals. */
const plain: NumberParser = (text) => {
  const number = parseNumber(text.replace(/(?<=[\d.])[fd]$/i, ''));
  return number === undefined ? undefined : Number(number);
};

const withoutCommas: NumberParser = (text) => plain(text.replaceAll(',', ''));

const memk: NumberParser = (text) => {
  const [, amount, unit = 'k'] = /^([-+]?\d+\.?\d*)([kmg])?$/.exec(text.toLowerCase()) ?? [];
  return amount ? Number(amount) * 1024 ** 'kmg'.indexOf(unit) : undefined;
};

const num: NumberParser = (text) => {
  const [, amount, next] = LEADING_NUMBER.exec(text) ?? [];
  return amount ? (withoutCommas(text) ?? (/[\d.]/.test(next) ? undefined : Number(amount))) : undefined;
};

/** Builds a parser of durations. `pattern` has one group for each unit in `seconds`, and the first may be missing. */
function duration(pattern: RegExp, seconds: readonly number[]): NumberParser {
  return (text) =>
    plain(text) ??
    pattern
      .exec(text)
      ?.slice(1)
      .reduce((sum, amount = '0', index) => sum + Number(amount) * seconds[index], 0);
}

/** The seconds from 1970 to the year 250,000, which is within the reach of a `Date`. */
const MAX_SECONDS = 7.8e12;

/** Reads Unix seconds as a cluster's ctime does: milliseconds give a far year, and the fraction is cut, not rounded. */
function civilOfSeconds(seconds: number): Civil | undefined {
  if (!(seconds >= monthStart(1, 1) * 86_400 && seconds < MAX_SECONDS)) return undefined;
  const whole = Math.trunc(seconds);
  return civilOf(instantOfNanos(BigInt(whole) * 1_000_000_000n + BigInt(Math.trunc((seconds - whole) * 1e9))));
}

const SUMMARIES = {
  auto: 'Reads a number in whichever of the other ways fits.',
  num: 'Reads the number that the text starts with, with or without commas.',
  memk: 'Reads a size such as 1.5g as kilobytes.',
  rmcomma: 'Reads a number that has commas in it.',
  rmunit: 'Reads a number and drops the unit after it.',
  mstime: 'Reads MM:SS.fff as seconds.',
  dur2sec: 'Reads D+HH:MM:SS as seconds.',
  mktime: 'Reads a time, in the timeformat, as Unix seconds.',
  ctime: 'Spells Unix seconds in the timeformat.',
  none: 'Leaves the field as it is.',
};

type Conversion = keyof typeof SUMMARIES;

function conversions(
  timeFormat: string,
  binder: Binder,
): Readonly<Record<Conversion, (value: Expression) => Expression>> {
  const toNumber = (read: NumberParser) => (value: Expression) =>
    isNumeric(value.type)
      ? cast(singleValued(value), 'double')
      : lift('double', [cast(singleValued(value), 'string')], (text: string) => read(text.trim()) ?? null);
  return {
    auto: toNumber((text) => memk(text) ?? num(text)),
    num: toNumber(num),
    memk: toNumber(memk),
    rmcomma: toNumber((text) => (/[a-z]/i.test(text) ? undefined : withoutCommas(text))),
    rmunit: toNumber((text) => plain(LEADING_NUMBER.exec(text)?.[1] ?? '')),
    mstime: toNumber(duration(/^(\d\d?):([0-5]?\d(?:\.\d{1,3})?)$/, [60, 1])),
    dur2sec: toNumber(duration(/^(?:(\d+)\+)?([01]?\d|2[0-3]):([0-5]?\d):([0-5]?\d)$/, [86_400, 3600, 60, 1])),
    mktime(value) {
      const stray = strayLetter(timeFormat);
      if (stray)
        binder.warn('NO_EFFECT', `mktime reads nothing with this format. Put its letter in quotes: '${stray}'.`);
      const readTime = strftimeReader(timeFormat);
      return toNumber((text) => {
        const instant = readTime(text);
        return plain(text) ?? (instant === undefined ? undefined : secondsOf(instant));
      })(value);
    },
    ctime: (value) =>
      lift('string', [toNumber(plain)(value)], (seconds: number) => {
        const civil = civilOfSeconds(seconds);
        return !civil || timeFormat === '' ? null : strftimeFormatter(timeFormat)(civil);
      }),
    none: (value) => value,
  };
}

function readTerm({ value }: Ast.Term, names: readonly string[]): { name: Conversion; field: Ast.FieldNode } {
  const [field, extra] = value.kind === 'call' ? value.args : [];
  if (value.kind !== 'call' || !names.includes(value.callee.name)) {
    throw new PplError(
      'NOT_FOUND',
      `convert has ${listOf(names, 'and')}.`,
      value.kind === 'call' ? value.callee : value,
    );
  }
  if (field?.kind === 'field' && !extra) return { name: value.callee.name as Conversion, field };
  throw new PplError('ARGUMENT', `${value.callee.name} takes the name of one field.`, value);
}

export const convert = defineCommand({
  name: 'convert',
  shape: 'convert',
  usage: "convert [timeformat='<format>'] <conversion>(<field>) [as <name>], …",
  summary:
    'Reads numbers out of text with auto, num, rmcomma, rmunit, memk, mstime, dur2sec or mktime, or spells a Unix time with ctime.',
  options: { timeformat: option.text("The strftime format of ctime and mktime. The default is '%m/%d/%Y %H:%M:%S'.") },
  calls: Object.entries(SUMMARIES).map(([name, summary]) => ({ name, usage: `${name}(field)`, summary })),
  examples: [
    {
      query:
        "source=people | head 1 | eval heap = '1.5g', took = '01:30:00' | convert memk(heap), dur2sec(took) | fields heap, took",
      rows: [[1572864, 5400]],
    },
  ],
  bind(node, { scope, rows }, binder, { timeformat = '%m/%d/%Y %H:%M:%S' }) {
    const known = conversions(timeformat.trim(), binder);
    const converted = new Set<string>();
    const results = new Map<string, Field>(scope.fields.map((field) => [field.name, field]));
    for (const term of node.conversions) {
      const { name, field } = readTerm(term, Object.keys(known));
      const target = term.alias ?? field;
      const { value } = binder.field(field, scope);
      if (name === 'none' && target.name === field.name) continue;
      if (converted.has(field.name))
        throw new PplError('ARGUMENT', `${field.name} is converted twice. Use a second convert.`, field);
      if (target.name !== field.name && results.has(target.name)) {
        throw new PplError('ARGUMENT', `There is already a field ${target.name}. Choose another name.`, target);
      }
      converted.add(field.name);
      results.set(target.name, { name: target.name, value: memoized(withRange(known[name](value), term.value)) });
    }
    return { scope: scope.with([...results.values()]), rows };
  },
});
