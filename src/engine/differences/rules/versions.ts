import type { Difference } from '../difference.ts';

export const versionDifferences: readonly Difference[] = [];
