import { PplError } from '../../../common/errors.ts';
import { quoteField } from '../../../language/names.ts';
import { typeName } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Plan, Stage } from '../../binder/plan.ts';
import type { Field } from '../../binder/scope.ts';

import type { ExecutionContext } from '../../exec/context.ts';
import { defineCommand } from '../definition.ts';
import { type Heading, listedPlan } from './listed.ts';

const nameAndType = ({ name, value }: Field): string => `${quoteField(name)} ${typeName(value.type)}`;

async function countRows(plan: Plan, context: ExecutionContext): Promise<number> {
  let count = 0;
  for await (const batch of plan.rows(context)) count += batch.length;
  return count;
}

/** Lists the fields that a stage adds or changes, and the names that it drops. */
function changesOf(before: readonly Field[], after: readonly Field[]): { adds: Value; removes: Value } {
  const [old, names] = [new Set(before.map(nameAndType)), new Set(after.map(({ name }) => name))];
  return {
    adds:
      after
        .map(nameAndType)
        .filter((field) => !old.has(field))
        .join(', ') || null,
    removes: before.flatMap(({ name }) => (names.has(name) ? [] : quoteField(name))).join(', ') || null,
  };
}

const COLUMNS: Readonly<Record<string, string>> = {
  simple: 'step command',
  standard: 'step command adds removes',
  extended: 'step command adds removes fields help',
  cost: 'step command adds removes rows',
};

/**
 * Plans `explain`, with one row per stage. Only `cost` reads data:
 * it runs the query up to each stage, and counts the rows.
 */
export function explainPlan(
  stages: readonly Stage[],
  text: string,
  helpOf: (command: string) => string,
  mode = 'standard',
): Plan {
  const columns = COLUMNS[mode].split(' ');
  const headings = columns.map(
    (name): Heading => ({ name, type: name === 'step' || name === 'rows' ? 'bigint' : 'string' }),
  );
  return listedPlan(headings, async (context) => {
    const rows: Value[][] = [];
    for (const [index, { command, plan, from, to }] of stages.entries()) {
      const cells: Record<string, Value> = {
        step: index + 1,
        command: mode === 'simple' ? command : text.slice(from, to),
        ...changesOf(stages[index - 1]?.plan.scope.visible ?? [], plan.scope.visible),
        fields: plan.scope.visible.map(nameAndType).join(', '),
        help: helpOf(command),
        rows: mode === 'cost' ? await countRows(plan, context) : null,
      };
      rows.push(columns.map((name) => cells[name]));
    }
    return rows;
  });
}

export const explain = defineCommand({
  name: 'explain',
  shape: 'plain',
  usage: 'explain [simple|standard|extended|cost] <query>',
  summary:
    "Shows a query's steps and the fields that each adds and removes, instead of its result. cost also counts each step's rows.",
  onCluster: "A cluster shows its optimiser's plan and its requests to the index instead.",
  examples: [
    {
      query: 'explain cost source=travelers | stats count() as n',
      rows: [
        [1, 'source=travelers', 'name string, nearestAirport string', null, 8],
        [2, 'stats count() as n', 'n bigint', 'name, nearestAirport', 1],
      ],
    },
  ],
  bind({ command }) {
    throw new PplError('SYNTAX', 'explain goes before the whole query: explain source=….', command);
  },
});
