import { PplError } from '../../../common/errors.ts';
import { isObject, type Json } from '../../../common/json.ts';
import type { FieldMapping } from '../../../values/mapping.ts';
import { Byte, NEEDS_MORE } from '../../bytes/ascii.ts';
import type { FileSample } from '../reader.ts';
import { type Envelope, knownEnvelope, recordLists, wrappedPath } from './envelope.ts';
import { JsonScanner } from './scanner.ts';
import { readInto } from './values.ts';

/** How to read a JSON file, as decided from its start. */
export interface JsonPlan extends Envelope {
  /** Whether each line is a value of its own (NDJSON), so that a broken one can be skipped. */
  readonly byLine: boolean;
  readonly lineEnd: number;
  /** The paths from which records could be taken. */
  readonly paths: readonly (readonly string[])[];
}

interface Start {
  /** As much of the first value as the sample holds. */
  readonly value: Json | undefined;
  readonly after: 'nothing' | 'more' | 'cut' | 'broken';
}

function readStart(bytes: Uint8Array, lineEnd: number): Start {
  const scanner = Object.assign(new JsonScanner(lineEnd), { bytes });
  const values: Json[] = [];
  let isRead = false;
  try {
    readInto(scanner, values, '', 0);
    isRead = true;
    scanner.peek();
    return { value: values[0], after: 'more' };
  } catch (error) {
    if (error !== NEEDS_MORE && !(error instanceof PplError)) throw error;
    return { value: values[0], after: isRead ? 'nothing' : error === NEEDS_MORE ? 'cut' : 'broken' };
  }
}

/** Whether the sample is JSON. A log line may start with a bracket too, as `[INFO]` and `[1] started` do. */
function isJson({ value, after }: Start, { lines }: FileSample): boolean {
  if (value === undefined) return after === 'cut' && (lines.length === 0 || lines[0].startsWith('/'));
  if (!Array.isArray(value)) return isObject(value);
  if (after === 'broken')
    return typeof value[0] === 'object' || value.length > 1 || /^\[\s*("|$)/.test(lines[0] ?? '[');
  return after !== 'more' || isObject(value[0]) || lines.every((line) => /^\[.*\],?$/.test(line));
}

const isObjectLine = (line: string): boolean => /^\{\s*["}]/.test(line) && /\},?$/.test(line);

/** Decides how to read a file as JSON, or returns undefined if it is not JSON. */
export function planJson(sample: FileSample, mapping?: FieldMapping, chosen?: readonly string[]): JsonPlan | undefined {
  const { bytes, lines, extension, isWhole } = sample;
  const lineEnd = bytes.includes(Byte.return) && !bytes.includes(Byte.newline) ? Byte.return : Byte.newline;
  let start = readStart(bytes, lineEnd);
  const objectLines = lines.filter(isObjectLine);
  // An array or a wrapper may also have one record on each line, but with commas between them.
  const isEnclosed = start.after === 'broken' ? objectLines.some((line) => line.endsWith(',')) : start.after !== 'more';
  const isInArray = Array.isArray(start.value) && isJson(start, sample);
  const byLine = lines.length > 1 && objectLines.length * 2 >= lines.length && !isEnclosed && !isInArray;
  if (byLine) start = { ...readStart(new TextEncoder().encode(objectLines[0]), lineEnd), after: 'more' };
  else if (!isJson(start, sample)) return undefined;

  const { value, after } = start;
  const first = Array.isArray(value) ? value[0] : value;
  let found = isObject(first) ? knownEnvelope(first) : undefined;
  if (!found && isObject(value) && after !== 'more' && extension !== 'ndjson' && extension !== 'jsonl') {
    const path = wrappedPath(value, after === 'cut' && !isWhole);
    found = path && { path };
  }
  // A mapping describes the records, so a key that it has is no wrapper.
  if (!found || mapping?.properties.has(found.path[0])) found = { path: [] };
  const paths = [found.path, [], ...recordLists(first).map(({ path }) => path)];
  const isOther = chosen && JSON.stringify(chosen) !== JSON.stringify(found.path);
  return { ...(isOther ? { path: chosen } : found), byLine, lineEnd, paths };
}
