// Texts are sorted as numbers: by their first few characters, then those that are still tied by the next few.

import { fillSequence } from '../../../columnar/column.ts';
import { entryAt, PAGE_BITS, startOf } from '../../../columnar/dictionary.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { lengthOf, type Vector, valueAt } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { sortRanges } from './merge-sort.ts';

/** Text i is `sources[i]` from `starts[i]` up to `ends[i]`, a byte in each character. Null ends before it starts. */
interface Spans {
  readonly sources: readonly string[];
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** So many bytes, each plus one, fit a double exactly. */
const CHUNK = 6;
const BYTE_RANGE = 257;

/** Three bytes for a UTF-16 unit beyond ASCII, which keeps the order of the units. */
const asBytes = (text: string): string =>
  text.replace(/[\u0080-\uffff]/g, (char) => {
    const unit = char.charCodeAt(0);
    return String.fromCharCode(0x80 + (unit >> 12), (unit >> 6) & 63, unit & 63);
  });

function spansOf(vector: Vector, pool: BufferPool): Spans {
  const length = lengthOf(vector);
  const [sources, starts, ends] = [new Array<string>(length), pool.integers(length), pool.integers(length)];
  const paged = vector.kind === 'dictionary' && vector.dictionary.kind === 'text' ? vector.dictionary : undefined;
  for (let i = 0; i < length; i++) {
    const code = vector.kind === 'dictionary' ? vector.codes[i] : 0;
    if (paged && startOf(paged, code) < paged.ends[code]) {
      sources[i] = paged.pages[code >> PAGE_BITS];
      starts[i] = startOf(paged, code);
      ends[i] = paged.ends[code];
    } else {
      const text = (paged ? entryAt(paged, code) : valueAt(vector, i)) as string | null;
      sources[i] = asBytes(text ?? '');
      ends[i] = text === null ? -1 : sources[i].length;
    }
  }
  return { sources, starts, ends };
}

/** Past a text's end the bytes are 0, so that a prefix sorts first. */
const readChunks = hotLoop(
  ({ sources, starts, ends }: Spans, rows: Int32Array, depth: number, chunks: Float64Array): void => {
    for (let i = 0; i < rows.length; i++) {
      const [source, from, end] = [sources[rows[i]], starts[rows[i]] + depth, ends[rows[i]]];
      let chunk = 0;
      for (let at = from; at < from + CHUNK; at++)
        chunk = chunk * BYTE_RANGE + (at < end ? source.charCodeAt(at) + 1 : 0);
      chunks[i] = end < 0 ? -1 : chunk;
    }
  },
);

/** For each text the number of values that sort before it, by UTF-16 units. Null sorts first, but gets NaN. */
export async function textRanks(vector: Vector, context: ExecutionContext): Promise<Float64Array> {
  const { pool } = context;
  const spans = spansOf(vector, pool);
  const { length } = spans.ends;
  const [ranks, allChunks, allRows] = [
    pool.numbers(length),
    pool.numbers(length),
    fillSequence(pool.integers(length), 0),
  ];
  // The rows that are still tied, stretch after stretch. The rank of each is that of its stretch so far.
  let bounds = [0, length];
  for (let depth = 0; bounds.length > 1; depth += CHUNK) {
    const count = bounds[bounds.length - 1];
    const [rows, chunks] = [allRows.subarray(0, count), allChunks.subarray(0, count)];
    readChunks(spans, rows, depth, chunks);
    await sortRanges({ ranks: chunks, rows }, bounds, context);
    bounds = splitTies(rows, chunks, bounds, ranks);
    if (context.isDue) await context.checkpoint();
  }
  return ranks;
}

/** Ranks the rows by their sorted chunks, and moves those that are tied and go on to the front. Gives their bounds. */
const splitTies = hotLoop(
  (rows: Int32Array, chunks: Float64Array, bounds: readonly number[], ranks: Float64Array): number[] => {
    const tied = [0];
    let count = 0;
    for (let at = 1; at < bounds.length; at++) {
      const [first, last] = [bounds[at - 1], bounds[at]];
      const base = first < last ? ranks[rows[first]] - first : 0;
      for (let start = first, end = first; start < last; start = end) {
        const chunk = chunks[start];
        while (end < last && chunks[end] === chunk) ranks[rows[end++]] = chunk < 0 ? Number.NaN : base + start;
        const hasEnded = chunk < 0 || Number.isInteger(chunk / BYTE_RANGE);
        if (end === start + 1 || hasEnded) continue;
        for (let i = start; i < end; i++) rows[count++] = rows[i];
        tied.push(count);
      }
    }
    return tied;
  },
);
