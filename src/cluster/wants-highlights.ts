import type * as Ast from '../language/ast/index.ts';
import { nodesIn } from '../language/ast/rewrite.ts';
import { parses } from '../language/parse.ts';
import { traitsOf } from '../language/traits.ts';

const TEXT_QUERY = /^(match(_\w+|query|phrase)?|multi_match|(simple_)?query_string|query|wildcard_?query)$/;

/** Whether a search has words. A number, a boolean or a time is none. */
function hasWords(search?: Ast.SearchExpression): boolean {
  if (!search || search.kind === 'time') return false;
  if (search.kind === 'comparison') return !/^(-?[\d.]+|true|false)$/i.test(search.value.text);
  if (search.kind === 'term' || search.kind === 'in') return true;
  return (search.kind === 'not' ? [search.operand] : search.operands).some(hasWords);
}

/**
 * Whether to ask a cluster for highlights: only if they could mark something, and cannot change the answer. A cluster
 * adds them as a column, which a command such as `mvcombine` would take for data.
 */
export function wantsHighlights(query: string): boolean {
  const parsed = parses(query);
  const nodes = parsed && !parsed.explain ? nodesIn(parsed.pipeline) : [];
  return (
    nodes.every((node) => ('shape' in node ? traitsOf(node).passesHighlights : node.kind !== 'subsearch')) &&
    nodes.some((node) =>
      'shape' in node
        ? node.shape === 'search' && hasWords(node.filter)
        : node.kind === 'call' && TEXT_QUERY.test(node.callee.name),
    )
  );
}
