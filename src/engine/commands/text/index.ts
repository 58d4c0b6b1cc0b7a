import type { CommandDefinition } from '../definition.ts';
import { match } from './match.ts';
import { parse } from './parse.ts';

export const textCommands: readonly CommandDefinition[] = [match, parse];
