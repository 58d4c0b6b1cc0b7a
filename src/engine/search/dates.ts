// Dates as an index reads them: ISO 8601, epoch milliseconds and date math such as now-1d/d.

import { roundTime, shiftTime, type UnitSymbol } from '../../values/relative-time.ts';
import { type Instant, instantOfMillis, parseTimestamp, partsOf } from '../../values/temporal.ts';

/** A time zone, as a function that gives its offset from UTC in seconds at an instant. */
type Zone = (time: Instant) => number;

export interface Clock {
  readonly now: Instant;
  readonly zone?: Zone;
}

const END_OF_DAY = 'T23:59:59.999999999';
const MONDAY = 1;

function offsetIn(text: string): number | undefined {
  const match = /^(?:Z|(?:UTC?|GMT)?(?:([-+])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?)?)$/.exec(text);
  if (!match || text === '') return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  return +hours > 18 ? undefined : (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** Parses a time zone: an offset such as `+01:00`, or a region such as `Europe/Paris`. */
export function zoneNamed(name: string): Zone | undefined {
  const fixed = offsetIn(name);
  if (fixed !== undefined) return () => fixed;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    return (time) => {
      const { day, nanos } = partsOf(time);
      return offsetIn(format.format(day * 86_400_000 + nanos / 1e6).replace(/^.* /, '')) ?? 0;
    };
  } catch {
    return undefined;
  }
}

const toLocal = (time: Instant, zone: Zone): Instant => shiftTime(time, zone(time), 's');
const toUtc = (local: Instant, zone: Zone): Instant =>
  shiftTime(local, -zone(shiftTime(local, -zone(local), 's')), 's');

/** Parses a time. With `roundUp`, missing units take their maximum, so 2024-03-31 is that day's last instant. */
function readTime(text: string, roundUp: boolean, zone: Zone): Instant | undefined {
  const match = /^(\d{4})(-\d\d)?(-\d\d)?([T ][\d:.,]*)?(Z| ?[-+][\d:]+)?$/.exec(text);
  if (!match) return /^-?\d+(\.\d+)?$/.test(text) ? instantOfMillis(Number(text)) : undefined;
  const [, year, month = '-01', day = '-01', clock = '', offset = ''] = match;
  const rest = clock.length > 9 ? '' : (roundUp ? END_OF_DAY : 'T00:00:00').slice(clock.length);
  const time = parseTimestamp(year + month + day + clock + rest + offset);
  return time === undefined || offset ? time : toUtc(time, zone);
}

export function readDate(text: string, roundUp: boolean, { now, zone = () => 0 }: Clock): Instant | undefined {
  const [, anchor, math] = /^(now|.*\|\|)((?:[-+]\d*[yMwdhHms]|\/[yMwdhHms])*)$/.exec(text) ?? [];
  if (anchor === undefined) return readTime(text, roundUp, zone);
  const start = anchor === 'now' ? now : readTime(anchor.slice(0, -2), false, zone);
  if (start === undefined) return undefined;
  let time = toLocal(start, zone);
  for (const [, sign, amount, letter] of math.matchAll(/(.)(\d*)(.)/g)) {
    const unit = letter.replace('H', 'h') as UnitSymbol;
    time = sign === '/' ? roundTime(time, unit, MONDAY, roundUp) : shiftTime(time, Number(sign + (amount || 1)), unit);
  }
  return toUtc(time, zone);
}
