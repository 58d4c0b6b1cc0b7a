import type { Difference } from '../difference.ts';

export const jsonDifferences: readonly Difference[] = [];
