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

function increase<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/**
 * Returns the frequency that most of a line's words share, among those that are not rare, and how many words have it.
 */
function backboneOf(frequencies: readonly number[], share: number): [frequency: number, words: number] {
  const counts = new Map<number, number>();
  for (const frequency of frequencies) increase(counts, frequency, 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const threshold = Math.fround(Math.max(...counts.keys()) * Math.fround(share));
  return ranked.find(([frequency]) => frequency > threshold) ?? ranked[0];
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

  const frequencyAt: Map<string, number>[] = [];
  const lines: { masked: string; words: string[] }[] = [];
  await visit(repeats, context, ([masked, count]) => {
    const words = masked.split(' ');
    lines.push({ masked, words });
    for (const [position, word] of words.entries()) {
      frequencyAt[position] ??= new Map();
      increase(frequencyAt[position], word, count);
    }
  });

  // Lines with the same length and backbone form a group, which collects the distinct words at each position.
  const groups = new Map<string, Set<string>[]>();
  const grouped: { masked: string; words: string[]; frequencies: number[]; usual: number; varieties: Set<string>[] }[] =
    [];
  await visit(lines, context, ({ masked, words }) => {
    const frequencies = words.map((word, position) => frequencyAt[position].get(word) ?? 0);
    const [usual, size] = backboneOf(frequencies, parameters.frequencyShare);
    const key = `${words.length} ${usual} ${size}`;
    const varieties = groups.get(key) ?? words.map(() => new Set<string>());
    groups.set(key, varieties);
    for (const [position, word] of words.entries()) varieties[position].add(word);
    grouped.push({ masked, words, frequencies, usual, varieties });
  });

  const patterns = new Map<string, string>();
  await visit(grouped, context, ({ masked, words, frequencies, usual, varieties }) => {
    const varies = (position: number): boolean =>
      frequencies[position] !== usual &&
      varieties[position].size >= (frequencies[position] > usual ? 2 : parameters.variableCount);
    const pattern = words.map((word, position) => (varies(position) ? '<*>' : word)).join(' ');
    patterns.set(masked, pattern.replace(/(?:<\*>){2,}/g, '<*>'));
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
