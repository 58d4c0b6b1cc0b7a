// Fixes that several rules offer.
import { type Fix, replacing } from '../../common/errors.ts';
import type { BoundExpression, InspectedQuery } from './bound.ts';
import { textOf } from './matchers.ts';

/** Makes the fix that puts a cast around an expression. */
export const casting = (query: InspectedQuery, { node }: BoundExpression, type: string): { fix: Fix } =>
  replacing(node, `cast(${textOf(query, node)} as ${type})`);

/** Makes the fix that rewrites some operands of an expression. `rewrite` gets each one's text, and may return it. */
export function rewriting(
  query: InspectedQuery,
  { node, operands }: BoundExpression,
  rewrite: (text: string, operand: BoundExpression) => string,
): { fix: Fix } {
  let [text, from] = ['', node.from];
  for (const operand of operands) {
    text += query.text.slice(from, operand.node.from) + rewrite(textOf(query, operand.node), operand);
    from = operand.node.to;
  }
  return replacing(node, text + query.text.slice(from, node.to));
}
