import type { Difference } from '../difference.ts';

export const timeDifferences: readonly Difference[] = [];
