import { PplError } from '../../common/errors.ts';

import type { Builtins } from '../binder/binder.ts';
import { Registry } from '../binder/registry.ts';
import { search } from '../commands/search.ts';
import { fields } from '../commands/shaping/fields.ts';
import { head } from '../commands/shaping/head.ts';
import { sort } from '../commands/shaping/sort.ts';
import { where } from '../commands/shaping/where.ts';

function notLoaded(): never {
  throw new PplError('UNSUPPORTED', 'The rest of PPL has not been fetched.');
}

/** The few commands needed to look at a dataset, so that a first result need not wait for all of PPL to download. */
export const CORE_BUILTINS: Builtins = {
  commands: new Registry('command', [search, fields, head, sort, where]),
  bindCall: notLoaded,
  bindMatch: notLoaded,
  bindInterval: notLoaded,
  bindExists: notLoaded,
  bindInSubsearch: notLoaded,
  bindScalarSubsearch: notLoaded,
  explainPlan: notLoaded,
};
