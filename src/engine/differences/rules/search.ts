import type { Difference } from '../difference.ts';

export const searchDifferences: readonly Difference[] = [];
