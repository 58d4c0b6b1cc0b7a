import type { Difference } from '../difference.ts';

export const windowDifferences: readonly Difference[] = [];
