// The Brain log parser (Yu, He, Chen and Wu, 2023), as OpenSearch has it.

import { BATCH_ROWS } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { type Summary, tally } from './summary.ts';

export interface BrainParameters {
  readonly variableCount: number;
  readonly frequencyShare: number;
  readonly bufferLimit: number;
  readonly sampleCount: number;
}

/** A message, and what `mask` makes of it. */
export interface Message {
  readonly text: string;
  readonly masked: string;
}

/** A word at one position, and the number of messages that have it there. */
interface Word {
  readonly text: string;
  frequency: number;
}

/** Lines with the same length and backbone. */
interface Group {
  /** The frequency of the backbone's words. */
  readonly usual: number;
  /** The distinct words at each position, up to as many as make it a variable. */
  readonly varieties: readonly Set<Word>[];
}

function increase<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/**
 * Returns the frequency that most of a line's words share, among those that are not rare, and how many words have it.
 */
function backboneOf(words: readonly Word[], share: number): [frequency: number, words: number] {
  const counts = new Map<number, number>();
  let highest = 0;
  for (const { frequency } of words) {
    increase(counts, frequency, 1);
    highest = Math.max(highest, frequency);
  }
  const threshold = Math.fround(highest * Math.fround(share));
  let [best, most] = [0, 0];
  counts.forEach((count, frequency) => {
    if (frequency <= threshold && highest > threshold) return;
    if (count < most || (count === most && frequency < best)) return;
    best = frequency;
    most = count;
  });
  return [best, most];
}

async function visit<T>(items: Iterable<T>, context: ExecutionContext, each: (item: T) => void): Promise<void> {
  let count = 0;
  for (const item of items) {
    if (count++ % BATCH_ROWS === 0) await context.checkpoint();
    each(item);
  }
}

/** Learns the pattern of each distinct masked line. */
async function learn(
  messages: readonly Message[],
  parameters: BrainParameters,
  context: ExecutionContext,
): Promise<Map<string, string>> {
  const repeats = new Map<string, number>();
  for (const { masked } of messages) increase(repeats, masked, 1);

  const wordsAt: Map<string, Word>[] = [];
  const lines: { masked: string; words: Word[] }[] = [];
  await visit(repeats, context, ([masked, count]) => {
    const words = masked.split(' ').map((text, position) => {
      wordsAt[position] ??= new Map();
      let word = wordsAt[position].get(text);
      if (!word) {
        word = { text, frequency: 0 };
        wordsAt[position].set(text, word);
      }
      word.frequency += count;
      return word;
    });
    lines.push({ masked, words });
  });

  const groups = new Map<string, Group>();
  const grouped: { masked: string; words: Word[]; group: Group }[] = [];
  const enough = Math.max(2, parameters.variableCount);
  await visit(lines, context, ({ masked, words }) => {
    const [usual, size] = backboneOf(words, parameters.frequencyShare);
    const key = `${words.length} ${usual} ${size}`;
    const group = groups.get(key) ?? { usual, varieties: words.map(() => new Set<Word>()) };
    groups.set(key, group);
    for (let i = 0; i < words.length; i++) if (group.varieties[i].size < enough) group.varieties[i].add(words[i]);
    grouped.push({ masked, words, group });
  });

  const patterns = new Map<string, string>();
  // Many lines have one pattern. As one string, it is tidied and hashed only once.
  const tidied = new Map<string, string>();
  await visit(grouped, context, ({ masked, words, group: { usual, varieties } }) => {
    const shown = ({ text, frequency }: Word, position: number): string =>
      frequency !== usual && varieties[position].size >= (frequency > usual ? 2 : parameters.variableCount)
        ? '<*>'
        : text;
    const joined = words.map(shown).join(' ');
    const pattern = tidied.get(joined) ?? joined.replace(/(?:<\*>){2,}/g, '<*>');
    tidied.set(joined, pattern);
    patterns.set(masked, pattern);
  });
  return patterns;
}

/** Returns the bucket in which a Java `HashMap` of that size keeps the text. */
function bucketOf(text: string, size: number): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  let buckets = 16;
  while (size > buckets * 0.75) buckets *= 2;
  return (hash ^ (hash >>> 16)) & (buckets - 1);
}

/**
 * Finds the messages' patterns, the commonest first.
 * Ties come in a cluster's hash order, which also decides between labels.
 */
export async function findPatterns(
  rows: readonly number[],
  messageAt: (row: number) => Message,
  parameters: BrainParameters,
  context: ExecutionContext,
): Promise<Summary[]> {
  const summaries = new Map<string, Summary>();
  const order: Summary[][] = [];
  const step = parameters.bufferLimit || rows.length;
  for (let start = 0; start < rows.length; start += step) {
    const buffer = rows.slice(start, start + step).map(messageAt);
    const patterns = await learn(buffer, parameters, context);
    const fresh = [...new Set(patterns.values())].filter((pattern) => !summaries.has(pattern));
    for (const { text, masked } of buffer) tally(summaries, patterns.get(masked) ?? '', text, parameters.sampleCount);
    order.push(fresh.reverse().flatMap((pattern) => summaries.get(pattern) ?? []));
  }
  return order
    .flat()
    .map((summary) => ({ summary, bucket: bucketOf(summary.pattern, summaries.size) }))
    .sort((a, b) => b.summary.count - a.summary.count || a.bucket - b.bucket)
    .map(({ summary }) => summary);
}
