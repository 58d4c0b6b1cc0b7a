import { PplError } from '../../../common/errors.ts';
import type { Json } from '../../../common/json.ts';
import { Byte, NEEDS_MORE } from '../../bytes/ascii.ts';
import { JsonScanner } from './scanner.ts';
import { readValue } from './values.ts';

/** Parses the JSON value that a text starts with. Unlike `JSON.parse`, it keeps every digit of a 64-bit integer. */
export function parseExact(text: string): Json {
  const scanner = new JsonScanner(Byte.newline);
  // The scanner knows that a number has ended only by the byte after it.
  scanner.bytes = new TextEncoder().encode(`${text}\n`);
  try {
    return readValue(scanner, 0);
  } catch (error) {
    throw error === NEEDS_MORE ? new PplError('DATA', 'The JSON ends too soon.') : error;
  }
}
