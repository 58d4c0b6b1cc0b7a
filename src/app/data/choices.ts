// The read options that the user has chosen for a dataset, which a file that replaces it takes over.

import { listOf } from '../../common/wording.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import type { FieldType } from '../../ingest/types/choices.ts';

const SNIFFED_BYTES = 2 ** 20;

/** Whether the start of a file is UTF-8 beyond ASCII. Text in another encoding almost never passes for that. */
async function isPlainlyUtf8(data: Blob): Promise<boolean> {
  try {
    const start = await data.slice(0, SNIFFED_BYTES).arrayBuffer();
    return /[^\0-\x7f]/.test(new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true }));
  } catch {
    return false;
  }
}

/** The choices for a new file. An encoding is dropped if it would garble it, which the loader cannot always notice. */
export async function choicesThatFit(options: ReadOptions, data: Blob): Promise<ReadOptions> {
  const { encoding, ...others } = options;
  return encoding && (await isPlainlyUtf8(data)) ? others : options;
}

const NOUNS: Readonly<Record<keyof ReadOptions, string | undefined>> = {
  mapping: 'mapping',
  recordPath: 'path to the records',
  types: 'types',
  unfitAsNull: undefined,
  dateOrder: 'order of day and month',
  decimalMark: 'decimal mark',
  encoding: 'encoding',
};

/** Such as "types and encoding". */
export function describeChoices(options: ReadOptions): string {
  const chosen = Object.entries(NOUNS).flatMap(([name, noun]) => (noun && name in options ? noun : []));
  return listOf(chosen, 'and');
}

/** The options with a field's type set, or left to its values. `allowsNull` is for that field alone. */
export function withFieldType(options: ReadOptions, field: string, type?: FieldType, allowsNull = false): ReadOptions {
  const { types = {}, unfitAsNull = false, ...rest } = options;
  const others = Object.entries(types).filter(([other]) => other !== field);
  const chosen = type ? [...others, [field, type] as const] : others;
  const allowed = (name: string): boolean =>
    name === field ? allowsNull : typeof unfitAsNull === 'boolean' ? unfitAsNull : unfitAsNull.includes(name);
  const nullable = chosen.map(([name]) => name).filter(allowed);
  return {
    ...rest,
    ...(chosen.length > 0 && { types: Object.fromEntries(chosen) }),
    ...(nullable.length > 0 && { unfitAsNull: nullable }),
  };
}
