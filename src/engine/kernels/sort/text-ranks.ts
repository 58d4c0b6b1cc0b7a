// An MSD string sort: texts are sorted as numbers made of their first few characters, then any ties by the next few.

import { entryAt, PAGE_BITS, startOf } from '../../../columnar/dictionary.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { fillSequence } from '../../../columnar/selection.ts';
import { lengthOf, type Vector, valueAt } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { sortRanges } from './merge-sort.ts';

/** Text i is `sources[i]` from `starts[i]` to `ends[i]`. Null ends before it starts. */
interface Spans {
  readonly sources: readonly string[];
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly radix: Radix;
}

/** How many characters are compared at a time, as the digits of one double. A digit is its code unit plus one. */
interface Radix {
  readonly digits: number;
  readonly base: number;
}

const ASCII: Radix = { digits: 7, base: 0x81 };
const UNICODE: Radix = { digits: 3, base: 0x10001 };

function spansOf(vector: Vector, pool: BufferPool): Spans {
  const length = lengthOf(vector);
  const [sources, starts, ends] = [new Array<string>(length), pool.integers(length), pool.integers(length)];
  const paged = vector.kind === 'dictionary' && vector.dictionary.kind === 'text' ? vector.dictionary : undefined;
  let isAscii = paged?.isAscii ?? true;
  for (let i = 0; i < length; i++) {
    const code = vector.kind === 'dictionary' ? vector.codes[i] : 0;
    if (paged && startOf(paged, code) < paged.ends[code]) {
      sources[i] = paged.pages[code >> PAGE_BITS];
      starts[i] = startOf(paged, code);
      ends[i] = paged.ends[code];
    } else {
      const text = (paged ? entryAt(paged, code) : valueAt(vector, i)) as string | null;
      sources[i] = text ?? '';
      isAscii &&= !/[^\0-\x7f]/.test(sources[i]);
      ends[i] = text === null ? -1 : sources[i].length;
    }
  }
  return { sources, starts, ends, radix: isAscii ? ASCII : UNICODE };
}

/**
 * Packs each row's next characters from `depth` into a number. Past a text's end they are 0, so that a prefix sorts first.
 */
const readChunks = hotLoop(
  (
    { sources, starts, ends, radix: { digits, base } }: Spans,
    rows: Int32Array,
    depth: number,
    chunks: Float64Array,
  ): void => {
    for (let i = 0; i < rows.length; i++) {
      const [source, from, end] = [sources[rows[i]], starts[rows[i]] + depth, ends[rows[i]]];
      let chunk = 0;
      for (let at = from; at < from + digits; at++) chunk = chunk * base + (at < end ? source.charCodeAt(at) + 1 : 0);
      chunks[i] = end < 0 ? -1 : chunk;
    }
  },
);

/** Ranks each text by the number of values that sort before it in UTF-16 order. Null sorts first, but gets NaN. */
export async function textRanks(vector: Vector, context: ExecutionContext): Promise<Float64Array> {
  const { pool } = context;
  const spans = spansOf(vector, pool);
  const { length } = spans.ends;
  const [ranks, allChunks, allRows] = [
    pool.numbers(length),
    pool.numbers(length),
    fillSequence(pool.integers(length), 0),
  ];
  // `bounds` delimits the runs of rows that are still tied. So far, each row has the rank of its run.
  let bounds = [0, length];
  for (let depth = 0; bounds.length > 1; depth += spans.radix.digits) {
    const count = bounds[bounds.length - 1];
    const [rows, chunks] = [allRows.subarray(0, count), allChunks.subarray(0, count)];
    readChunks(spans, rows, depth, chunks);
    await sortRanges({ ranks: chunks, rows }, bounds, context);
    bounds = splitTies(rows, chunks, bounds, ranks, spans.radix);
    if (context.isDue) await context.checkpoint();
  }
  return ranks;
}

/**
 * Ranks the rows by their sorted chunks, moves the ties that have more characters to the front, and returns their bounds.
 */
const splitTies = hotLoop(
  (rows: Int32Array, chunks: Float64Array, bounds: readonly number[], ranks: Float64Array, radix: Radix): number[] => {
    const tied = [0];
    let count = 0;
    for (let at = 1; at < bounds.length; at++) {
      const [first, last] = [bounds[at - 1], bounds[at]];
      const base = first < last ? ranks[rows[first]] - first : 0;
      for (let start = first, end = first; start < last; start = end) {
        const chunk = chunks[start];
        while (end < last && chunks[end] === chunk) ranks[rows[end++]] = chunk < 0 ? Number.NaN : base + start;
        const hasEnded = chunk < 0 || chunk % radix.base === 0;
        if (end === start + 1 || hasEnded) continue;
        for (let i = start; i < end; i++) rows[count++] = rows[i];
        tied.push(count);
      }
    }
    return tied;
  },
);
