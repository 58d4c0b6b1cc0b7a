import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { callOf } from '../../../language/ast/rewrite.ts';
import { defineCommand } from '../definition.ts';
import { evalPlan } from './eval.ts';

const isText = (node: Ast.Expression | undefined): boolean => node?.kind === 'literal' && node.type === 'string';

function withoutDots(node: Ast.Expression): Ast.Expression {
  if (node.kind !== 'joined') return node;
  const { parts } = node;
  const ends = [parts[0], parts.at(-1)].filter(isText).length;
  if (parts.length <= 3 && ends >= parts.length - 1) return callOf('concat', parts, node);
  throw new PplError(
    'SYNTAX',
    'A dot joins a string before a value, after it, or both. For more, use concat(…).',
    node,
  );
}

export const fieldformat = defineCommand({
  name: 'fieldformat',
  shape: 'eval',
  usage: "fieldformat <field> = ['<prefix>'.]<expression>[.'<suffix>'], …",
  summary: 'Does what eval does, and can put a string before or after the value with a dot.',
  examples: [
    {
      query: `source=accounts | fieldformat balance = "$".tostring(balance, 'commas') | fields balance | head 1`,
      rows: [['$18,218']],
    },
  ],
  bind: ({ assignments }, input, binder) =>
    evalPlan(
      assignments.map(({ target, value }) => ({ target, value: withoutDots(value) })),
      input,
      binder,
    ),
});
