import { PplError } from '../../common/errors.ts';
import type { Vocabulary } from '../bind/plan.ts';
import { search } from '../commands/search.ts';
import { fields } from '../commands/shaping/fields.ts';
import { head } from '../commands/shaping/head.ts';
import { sort } from '../commands/shaping/sort.ts';
import { where } from '../commands/shaping/where.ts';
import { Registry } from '../registry.ts';

function lacking(): never {
  throw new PplError('UNSUPPORTED', 'The rest of PPL has not been fetched.');
}

/** Enough to look at a dataset, so that a first result need not wait for all of PPL to download. */
export const STARTER: Vocabulary = {
  commands: new Registry('command', [search, fields, head, sort, where]),
  bindCall: lacking,
  bindMatch: lacking,
  bindInterval: lacking,
  bindExists: lacking,
  bindInSubsearch: lacking,
  bindScalarSubsearch: lacking,
  explainPlan: lacking,
};
