import { PplError } from '../../../common/errors.ts';
import { isObject } from '../../../common/json.ts';
import { listOf } from '../../../common/wording.ts';

/** Takes a mapping as people copy it: from `GET _mapping`, a template, or Dev Tools with its request line. */
export function parseMapping(text: string): object | undefined {
  if (text.trim() === '') return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\s*(PUT|POST|GET) .*/, (line) => line.replace(/./g, ' ')));
  } catch (error) {
    throw new PplError('DATA', `The mapping is not JSON. ${(error as Error).message}`);
  }
  if (!isObject(value)) throw new PplError('DATA', 'A mapping is an object: {"mappings": {"properties": {…}}}.');
  const inner = Object.entries(value).filter(([, member]) => isObject(member) && isObject(member.mappings));
  if (value.mappings || value.properties || inner.length === 0) return value;
  if (inner.length === 1) return inner[0][1] as object;
  const names = inner.map(([name]) => name);
  throw new PplError('DATA', `This holds the mappings of ${listOf(names, 'and', 4)}. Paste one of them.`);
}
