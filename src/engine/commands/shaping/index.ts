import type { CommandDefinition } from '../definition.ts';
import { convert } from './convert.ts';
import { dedup } from './dedup.ts';
import { evalCommand } from './eval.ts';
import { fields } from './fields.ts';
import { head } from './head.ts';
import { rename } from './rename.ts';
import { sort } from './sort.ts';
import { where } from './where.ts';

export const shapingCommands: readonly CommandDefinition[] = [
  convert,
  dedup,
  evalCommand,
  fields,
  head,
  rename,
  sort,
  where,
];
