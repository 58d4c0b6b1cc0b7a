import { PplError } from '../../common/errors.ts';
import type { CommandDefinition } from '../binder/binder.ts';
import { checkDoubledSource } from '../binder/lints.ts';
import { bindRelation, bindScan } from '../binder/relation.ts';
import type { planSearch } from '../search/plan-search.ts';
import { defineCommand } from './definition.ts';

/** Defines the command. It is handed the search of a scan, which a first result does without. */
export const defineSearch = (plan: typeof planSearch): CommandDefinition =>
  defineCommand({
    name: 'search',
    shape: 'search',
    usage: '[search] source=<dataset>, … [<word> | "<phrase>" | <field>=<value> | earliest=<time> …]',
    summary: 'Reads the rows of one or more datasets, perhaps only those that match. Every query starts with it.',
    examples: [
      { query: "source=airports airport='JFK' | fields airport, city", rows: [['JFK', 'New York']] },
      { query: 'source=weblogs status>=500 AND service=checkout | stats count()', rows: [[67]] },
    ],
    bind(node, _input, binder) {
      const { relation, filter } = node;
      checkDoubledSource(node, binder);
      if (relation.parts[0].kind === 'subsearch') {
        const plan = bindRelation(relation, binder);
        if (!filter) return plan;
        throw new PplError('ARGUMENT', 'Search terms need a dataset. To filter a subsearch, add | where ….', filter);
      }
      return plan(node, bindScan(relation, binder), binder);
    },
  });
