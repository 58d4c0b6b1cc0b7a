import type { CommandDefinition } from '../../binder/binder.ts';
import { convert } from './convert.ts';
import { dedup } from './dedup.ts';
import { evalCommand } from './eval.ts';
import { expand, mvexpand } from './expand.ts';
import { fieldformat } from './fieldformat.ts';
import { fields } from './fields.ts';
import { fillnull } from './fillnull.ts';
import { flatten } from './flatten.ts';
import { foreach } from './foreach/index.ts';
import { head } from './head.ts';
import { mvcombine } from './mvcombine.ts';
import { nomv } from './nomv.ts';
import { rename } from './rename.ts';
import { reverse } from './reverse.ts';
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
  expand,
  fieldformat,
  fillnull,
  flatten,
  foreach,
  mvcombine,
  mvexpand,
  nomv,
  reverse,
];
