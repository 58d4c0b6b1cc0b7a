import { type Civil, DAY_NAMES, dayOfYear, MONTH_NAMES, weekdayOf } from '../../../values/calendar.ts';

/** Formats one part of a time. Null makes the whole text null. */
export type PartFormatter = (civil: Civil) => string | number | null;

export const pad = (number: number, width = 2, filler = '0'): string => String(number).padStart(width, filler);
export const dayName = ({ epochDay }: Civil): string => DAY_NAMES[weekdayOf(epochDay) - 1];
export const monthName = ({ month }: Civil): string => MONTH_NAMES[month - 1];
export const halfDayHour = ({ hour }: Civil): number => hour % 12 || 12;
export const fraction = ({ nanos }: Civil, digits: number): string => pad(nanos, 9).slice(0, digits);

/** The specifiers on which MySQL's formats and strftime agree. */
export const COMMON: Readonly<Record<string, (civil: Civil) => string>> = {
  a: (civil) => dayName(civil).slice(0, 3),
  b: (civil) => monthName(civil).slice(0, 3),
  d: ({ day }) => pad(day),
  f: (civil) => fraction(civil, 6),
  H: ({ hour }) => pad(hour),
  I: (civil) => pad(halfDayHour(civil)),
  j: (civil) => pad(dayOfYear(civil), 3),
  m: ({ month }) => pad(month),
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  S: ({ second }) => pad(second),
  T: ({ hour, minute, second }) => `${pad(hour)}:${pad(minute)}:${pad(second)}`,
  Y: ({ year }) => (year > 9999 ? `+${year}` : pad(year, 4)),
  y: ({ year }) => pad(year % 100),
};

export function joinFormatters(formatters: readonly (PartFormatter | string)[]): (civil: Civil) => string | null {
  return (civil) => {
    const parts = formatters.map((formatter) => (typeof formatter === 'string' ? formatter : formatter(civil)));
    return parts.includes(null) ? null : parts.join('');
  };
}
