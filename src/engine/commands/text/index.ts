import type { CommandDefinition } from '../definition.ts';
import { parse } from './parse.ts';

export const textCommands: readonly CommandDefinition[] = [parse];
