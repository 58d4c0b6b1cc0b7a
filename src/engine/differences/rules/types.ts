import type { Difference } from '../difference.ts';

export const typeDifferences: readonly Difference[] = [];
