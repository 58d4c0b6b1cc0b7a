import type { Difference } from '../difference.ts';

export const combiningDifferences: readonly Difference[] = [];
