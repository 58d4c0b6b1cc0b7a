import { type CharRange, type CharSet, codeOf, LAST_CODE_POINT, merged } from './char-set.ts';

/**
 * The code points that are scanned at a time. At this size, high and low surrogates fall into separate chunks and
 * cannot pair up.
 */
const CHUNK = 0x400;

const scanned = new Map<string, CharSet>();

/** The members of a JavaScript class such as `[\p{L}_]`. Asking the runtime saves shipping Unicode's tables. */
export function membersOf(nativeClass: string): CharSet {
  const set = scanned.get(nativeClass) ?? scan(new RegExp(`${nativeClass}+`, 'gu'));
  scanned.set(nativeClass, set);
  return set;
}

function scan(runs: RegExp): CharSet {
  const ranges: CharRange[] = [];
  const codes = new Array<number>(CHUNK).fill(0);
  for (let base = 0; base <= LAST_CODE_POINT; base += CHUNK) {
    for (let offset = 0; offset < CHUNK; offset++) codes[offset] = base + offset;
    const width = base > 0xffff ? 2 : 1;
    for (const [run] of String.fromCodePoint(...codes).matchAll(runs)) {
      ranges.push([codeOf(run), codeOf(run) + run.length / width - 1]);
    }
  }
  return merged(ranges);
}
