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

/** Names for files that are added together, none of which may replace another. */
export function datasetNames(fileNames: readonly string[]): string[] {
  const names = new Set<string>();
  for (const base of fileNames.map(datasetName)) names.add(freeName(base, names));
  return [...names];
}

export const isDatasetName = (text: string): boolean => /^[\p{L}\p{M}\p{N}_.-]+$/u.test(text);
