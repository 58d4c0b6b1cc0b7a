import { expect, test, vi } from 'vitest';
import { faultsIn } from './dice.ts';
import { embeddedTextRound, fileRound, queryTextRound } from './parsers.ts';
import { callRound, pipelineRound } from './pipelines.ts';

// Queries that are compared must have the same "now".
vi.setSystemTime('2024-03-01T12:00:00Z');

test.each([
  ['generated pipelines', 150, pipelineRound],
  ['generated calls', 1000, callRound],
  ['damaged queries, in the engine and the editor', 150, queryTextRound],
  ['damaged patterns, formats and search texts', 400, embeddedTextRound],
  ['damaged files and mappings', 500, fileRound],
])(
  '%s give a result or a proper refusal',
  async (_, rounds, round) => {
    expect(await faultsIn(rounds, round)).toEqual([]);
  },
  3_600_000,
);
