import type { Difference } from '../difference.ts';

export const shapingDifferences: readonly Difference[] = [];
