import { freeName } from './format.ts';

const EXTENSIONS = /(\.(json|ndjson|jsonl|log|txt|csv|tsv|gz))+$/i;
const MAX_NAME_LENGTH = 100;

/** `My orders (1).json` as `My_orders_1`: nothing is left that `source=` would read as a wildcard or a list. */
export function datasetName(fileName: string): string {
  const words = fileName
    .normalize('NFC')
    .replace(EXTENSIONS, '')
    .replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, ' ');
  const name = [...words].slice(0, MAX_NAME_LENGTH).join('');
  return name.replace(/^[ .-]+|[ .-]+$/g, '').replaceAll(' ', '_') || 'data';
}

/**
 * Names for files that are added together. The first file with a name gets it, and so replaces a dataset of that name.
 * A later one gets a number, and a name that neither another file nor one of `taken` has.
 */
export function datasetNames(fileNames: readonly string[], taken: readonly string[] = []): string[] {
  const wanted = fileNames.map(datasetName);
  const used = new Set([...wanted, ...taken]);
  return wanted.map((base, index) => {
    const name = wanted.indexOf(base) === index ? base : freeName(base, used);
    used.add(name);
    return name;
  });
}

export const isDatasetName = (text: string): boolean => /^[\p{L}\p{M}\p{N}_.-]+$/u.test(text);
