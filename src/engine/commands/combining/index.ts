import type { CommandDefinition } from '../../binder/binder.ts';
import { append } from './append.ts';
import { appendcol } from './appendcol.ts';
import { appendpipe } from './appendpipe.ts';
import { join } from './join.ts';
import { lookup } from './lookup.ts';
import { multisearch } from './multisearch.ts';
import { union } from './union.ts';

export const combiningCommands: readonly CommandDefinition[] = [
  append,
  appendcol,
  appendpipe,
  join,
  lookup,
  multisearch,
  union,
];
