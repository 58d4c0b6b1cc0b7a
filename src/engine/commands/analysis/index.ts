import type { CommandDefinition } from '../definition.ts';
import { graphLookup } from './graphlookup.ts';

export const analysisCommands: readonly CommandDefinition[] = [graphLookup];
