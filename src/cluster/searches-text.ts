import { isObject } from '../common/json.ts';
import { parseQuery } from '../language/parse.ts';
import { pipelineTraits } from '../language/pipeline-traits.ts';

const TEXT_QUERY = /^(match(_\w+|query|phrase)?|multi_match|(simple_)?query_string|query|wildcard_?query)$/;

/** Whether a syntax tree has a search for words. A search for a number or a boolean does not count. */
function hasWords(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(hasWords);
  if (!isObject(node)) return false;
  if (node.kind === 'comparison' && isObject(node.value) && node.value.kind === 'term') {
    return !/^(-?[\d.]+|true|false)$/i.test(String(node.value.text));
  }
  if (node.kind === 'call' && isObject(node.callee) && TEXT_QUERY.test(String(node.callee.name))) return true;
  return node.kind === 'term' || (node.kind !== 'time' && hasWords(Object.values(node)));
}

/**
 * Whether highlighting could find anything in a query's rows. It costs a cluster work, so it is requested only then.
 */
export function searchesText(query: string): boolean {
  try {
    const { pipeline, explain } = parseQuery(query);
    return !explain && pipelineTraits(pipeline.commands).keepsSourceRows && hasWords(pipeline.commands);
  } catch {
    return false;
  }
}
