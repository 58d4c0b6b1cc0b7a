import type { CommandDefinition } from '../../binder/binder.ts';
import { describe } from './describe.ts';
import { explain } from './explain.ts';
import { makeresults } from './makeresults.ts';
import { show } from './show.ts';

export const sourceCommands: readonly CommandDefinition[] = [describe, explain, makeresults, show];
