/** A time zone, as a function from a moment to its offset from UTC. Both are in seconds. */
export type TimeZone = (epochSeconds: number) => number;

/** Parses an offset such as `Z`, `+5`, `+0530` or `UTC-03:00` into seconds. */
export function parseOffset(text: string): number | undefined {
  if (/^(?:Z|UTC?|GMT)$/.test(text)) return 0;
  const [, sign, hours, minutes = '0'] = /^(?:UTC?|GMT)?([-+])(\d$|\d\d)(?::?([0-5]\d))?$/.exec(text) ?? [];
  const seconds = Number(hours) * 3600 + Number(minutes) * 60;
  return seconds <= 18 * 3600 ? (sign === '-' ? 0 - seconds : seconds) : undefined;
}

function namedZone(name: string): TimeZone | undefined {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    return (epochSeconds) => {
      const [, sign, ...clock] = /GMT([-+])(\d+):(\d+)(?::(\d+))?/.exec(format.format(epochSeconds * 1000)) ?? [];
      const [hours = 0, minutes = 0, seconds = 0] = clock.map((part) => Number(part ?? 0));
      return (sign === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
    };
  } catch {
    // Intl refuses a name that it does not know.
    return undefined;
  }
}

const zoneCache = new Map<string, TimeZone | undefined>();
const MAX_CACHED_ZONES = 1000;

/** Parses a time zone, given as an offset or as a name such as `Europe/Oslo`. */
export function parseTimeZone(text: string): TimeZone | undefined {
  const offset = parseOffset(text);
  if (offset !== undefined) return () => offset;
  if (zoneCache.size > MAX_CACHED_ZONES) zoneCache.clear();
  if (!zoneCache.has(text)) zoneCache.set(text, /^[A-Za-z]/.test(text) ? namedZone(text) : undefined);
  return zoneCache.get(text);
}

/** The offset for a wall-clock time. Around a change of the clocks, the earlier offset wins, as in Java. */
export function offsetOfLocal(zone: TimeZone, localSeconds: number): number {
  const [before, after] = [zone(localSeconds - 86_400), zone(localSeconds + 86_400)];
  return zone(localSeconds - before) !== before && zone(localSeconds - after) === after ? after : before;
}
