// OpenTelemetry's JSON encoding of logs: resources hold scopes, which hold records.
import { isObject, type Json, type JsonObject, setMember } from '../../../common/json.ts';
import { dateReader } from '../../../values/date-formats.ts';
import { parseNumber } from '../../../values/numbers.ts';
import { formatInstant } from '../../../values/temporal.ts';

const TIMES: Readonly<Record<string, string>> = {
  timeUnixNano: '@timestamp',
  observedTimeUnixNano: 'observedTimestamp',
};
const readMicros = dateReader(['epoch_micros'], 'timestamp');

const objectsIn = (list: Json | undefined): JsonObject[] => (Array.isArray(list) ? list.filter(isObject) : []);

function attributesOf(pairs: Json): JsonObject {
  const attributes: JsonObject = {};
  for (const { key, value } of objectsIn(pairs)) setMember(attributes, String(key), plainValue(value));
  return attributes;
}

/** Unwraps an OTLP value such as `{"intValue": "7"}`. */
function plainValue(wrapped: Json | undefined): Json {
  if (!isObject(wrapped)) return wrapped ?? null;
  const [kind, value = null] = Object.entries(wrapped)[0] ?? [];
  if (kind === 'arrayValue' && isObject(value)) return objectsIn(value.values).map(plainValue);
  if (kind === 'kvlistValue' && isObject(value)) return attributesOf(value.values);
  return kind === 'intValue' && typeof value === 'string' ? (parseNumber(value) ?? value) : value;
}

/** Formats nanoseconds since 1970 as a timestamp. 0 means unknown, and gives null. */
function timeOf(nanos: Json): Json {
  if (String(nanos) === '0') return null;
  const instant = readMicros(String(nanos).replace(/\d{3}$/, '.$&'));
  return instant === undefined ? nanos : formatInstant(instant, 'timestamp');
}

function plain(message: Json | undefined): JsonObject {
  const object: JsonObject = {};
  for (const [key, value] of Object.entries(isObject(message) ? message : {})) {
    if (Object.hasOwn(TIMES, key)) object[TIMES[key]] = timeOf(value);
    else
      setMember(object, key, key === 'attributes' ? attributesOf(value) : key === 'body' ? plainValue(value) : value);
  }
  return object;
}

/** The rows in one element of `resourceLogs`. */
export function otlpRecords(resourceLog: JsonObject): JsonObject[] {
  const resource = plain(resourceLog.resource);
  return objectsIn(resourceLog.scopeLogs ?? resourceLog.instrumentationLibraryLogs).flatMap((scopeLog) => {
    const scope = plain(scopeLog.scope ?? scopeLog.instrumentationLibrary);
    return objectsIn(scopeLog.logRecords).map((record) => ({ ...plain(record), resource, scope }));
  });
}
