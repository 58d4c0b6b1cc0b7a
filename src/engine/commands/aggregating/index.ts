import type { CommandDefinition } from '../definition.ts';
import { stats } from './stats.ts';
import { rare, top } from './top.ts';

export const aggregatingCommands: readonly CommandDefinition[] = [stats, rare, top];
