import type { Difference } from '../difference.ts';

export const mappingDifferences: readonly Difference[] = [];
