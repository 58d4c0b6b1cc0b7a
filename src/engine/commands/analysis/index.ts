import type { CommandDefinition } from '../../binder/binder.ts';
import { ad } from './ad.ts';
import { graphLookup } from './graphlookup.ts';
import { kmeans } from './kmeans.ts';
import { ml } from './ml.ts';

export const analysisCommands: readonly CommandDefinition[] = [ad, graphLookup, kmeans, ml];
