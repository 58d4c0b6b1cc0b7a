import { isObject, type Json, stringify } from '../../common/json.ts';
import { dateReader } from '../../values/date-formats.ts';
import { canonicalIp } from '../../values/ip.ts';
import type { FieldMapping } from '../../values/mapping.ts';
import { parseNumber, truncate } from '../../values/numbers.ts';
import { type DataType, fitsInteger, isInteger } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';

/** Converts a file's value to the field's type, or returns `undefined` if it does not fit. */
export type Converter = (raw: Json) => Value | undefined;

const BOOLEANS = new Map<Json, number>([
  [true, 1],
  ['true', 1],
  [false, 0],
  ['false', 0],
  ['', 0],
]);

/** Coerces to a number as OpenSearch does: digits in a string count, and an empty string is 0. */
function toNumber(raw: Json): number | bigint | undefined {
  if (typeof raw === 'string') return raw === '' ? 0 : parseNumber(raw.trim());
  return typeof raw === 'number' || typeof raw === 'bigint' ? raw : undefined;
}

function toDouble(raw: Json): number | undefined {
  const number = Number(toNumber(raw));
  return Number.isFinite(number) ? number : undefined;
}

const GEOHASH_DIGITS = '0123456789bcdefghjkmnpqrstuvwxyz';

/** The corner of the cell that a geohash names. Its bits halve the longitude and the latitude by turns. */
function geohashCorner(hash: string): Json[] {
  const corner = [-90, -180];
  const size = [180, 360];
  const bits = [...hash].flatMap((digit) => [...GEOHASH_DIGITS.indexOf(digit).toString(2).padStart(5, '0')]);
  for (const [index, bit] of bits.entries()) {
    const axis = (index + 1) % 2;
    size[axis] /= 2;
    corner[axis] += Number(bit) * size[axis];
  }
  return corner;
}

function coordinatesOf(raw: Json): readonly Json[] {
  if (Array.isArray(raw)) return [raw[1], raw[0]];
  if (isObject(raw)) return Array.isArray(raw.coordinates) ? coordinatesOf(raw.coordinates) : [raw.lat, raw.lon];
  if (typeof raw === 'string' && /^[0-9b-hjkmnp-z]{1,12}$/.test(raw)) return geohashCorner(raw);
  const wellKnownText = /^POINT ?\((\S+) (\S+)\)$/i.exec(String(raw));
  return wellKnownText ? [wellKnownText[2], wellKnownText[1]] : String(raw).split(',');
}

function toGeoPoint(raw: Json): Value | undefined {
  const [lat, lon] = coordinatesOf(raw).map(toDouble);
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

export function converterFor(type: DataType, mapping?: FieldMapping): Converter {
  if (isInteger(type)) {
    return (raw) => {
      const number = toNumber(raw);
      return number !== undefined && fitsInteger(number, type) ? truncate(number) : undefined;
    };
  }
  switch (type) {
    case 'double':
      return toDouble;
    case 'float':
      return (raw) => toDouble(Math.fround(toDouble(raw) ?? Number.NaN));
    case 'boolean':
      return (raw) => BOOLEANS.get(raw);
    case 'timestamp':
    case 'date':
    case 'time': {
      const read = dateReader(mapping?.dateFormats ?? [], type);
      return (raw) => {
        const written = typeof raw === 'bigint' ? String(raw) : raw;
        return typeof written === 'string' || typeof written === 'number' ? read(written) : undefined;
      };
    }
    case 'ip':
      return (raw) => (typeof raw === 'string' ? canonicalIp(raw) : undefined);
    case 'geo_point':
      return toGeoPoint;
    case 'string':
    case 'binary':
      return (raw) => (typeof raw === 'string' ? raw : stringify(raw));
    default:
      return (raw) => (isObject(raw) ? raw : undefined);
  }
}
