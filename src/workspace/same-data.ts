import { type DatasetSource, freeName, type StoredDataset } from './format.ts';

const COMPARED_BYTES = 2 ** 19;

async function sameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let start = 0; start < a.size; start += COMPARED_BYTES) {
    const parts = await Promise.all([a, b].map((blob) => blob.slice(start, start + COMPARED_BYTES).arrayBuffer()));
    const [left, right] = parts.map((part) => new Uint8Array(part));
    for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  }
  return true;
}

const optionsText = ({ options }: DatasetSource): string => JSON.stringify(Object.entries(options).sort());

/** Whether two sources load as the same table. */
export async function isSameData(a: DatasetSource, b: DatasetSource): Promise<boolean> {
  return optionsText(a) === optionsText(b) && sameBytes(a.data, b.data);
}

/**
 * The name under which an incoming dataset joins the user's own: its own if that is free, and otherwise with a number.
 * `isNew` is false if an earlier import has put the same data there.
 */
export async function placeAmong(
  incoming: DatasetSource & { readonly name: string },
  own: readonly StoredDataset[],
  reserved: readonly string[] = [],
): Promise<{ name: string; isNew: boolean }> {
  const { name } = incoming;
  const names = own.map((other) => other.name);
  if (!names.includes(name) && !reserved.includes(name)) return { name, isNew: true };
  for (const other of own) {
    const isNamesake = other.name === name || other.name.replace(/_\d+$/, '') === name;
    if (isNamesake && (await isSameData(other, incoming))) return { name: other.name, isNew: false };
  }
  return { name: freeName(name, [...names, ...reserved]), isNew: true };
}
