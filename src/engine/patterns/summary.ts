/** The messages that share a pattern. */
export interface Summary {
  readonly pattern: string;
  count: number;
  readonly samples: string[];
}

/** Counts a message under its pattern, and keeps it as a sample if the pattern has fewer than `maxSamples`. */
export function tally(
  summaries: Map<string, Summary>,
  pattern: string,
  message: string | null,
  maxSamples: number,
): void {
  const summary = summaries.get(pattern) ?? { pattern, count: 0, samples: [] };
  if (summary.count++ === 0) summaries.set(pattern, summary);
  if (message !== null && summary.samples.length < maxSamples) summary.samples.push(message);
}
