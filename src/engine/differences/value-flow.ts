// Follows a computed value through a query: into the expressions around it, and through the fields of `eval`.

import type { Expression } from '../expressions/expression.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from './bound.ts';
import type { RuleFinding } from './difference.ts';
import { readsIndex } from './planner/pushdown.ts';

const definitions = new WeakMap<InspectedQuery, Map<Expression | undefined, BoundExpression>>();

function definitionsIn({ stages }: InspectedQuery): Map<Expression | undefined, BoundExpression> {
  const byValue = new Map<Expression | undefined, BoundExpression>();
  for (const { node, output, expressions } of stages) {
    if (node.shape !== 'eval') continue;
    const bound = new Map(expressions.map((expression) => [expression.node, expression]));
    for (const { target, value } of node.assignments) {
      const root = bound.get(value);
      if (root && !root.field && target.kind === 'field') byValue.set(output.find(target.name)?.value, root);
    }
  }
  return byValue;
}

/** Finds the expression that `eval` assigned to a field. Any other expression is its own origin. */
export function originOf(site: BoundExpression, query: InspectedQuery): BoundExpression {
  if (!site.field) return site;
  const known = definitions.get(query) ?? definitionsIn(query);
  definitions.set(query, known);
  return known.get(site.value) ?? site;
}

/** Finds, for each expression that is computed from a source, the first such source. */
function sourcesIn(
  query: InspectedQuery,
  isSource: (site: BoundExpression) => boolean,
): Map<BoundExpression, BoundExpression> {
  const sources = new Map<BoundExpression, BoundExpression>();
  if (!query.expressions.some(isSource)) return sources;
  for (const site of query.expressions) {
    const inputs = [originOf(site, query), ...site.operands];
    const source = isSource(site) ? site : inputs.map((input) => sources.get(input)).find(Boolean);
    if (source) sources.set(site, source);
  }
  return sources;
}

/** The aggregates that a cluster never leaves to the index. */
const COLLECTING = ['list', 'values'];

/** What a stage does with the values that it has the index compute. */
type ScriptUse = 'filters' | 'sorts' | 'groups';

function scriptUseOf({ command, traits: { groups } }: BoundStage): ScriptUse | undefined {
  if (command === 'where' || command === 'sort') return command === 'where' ? 'filters' : 'sorts';
  if (['dedup', 'top', 'rare'].includes(command)) return 'groups';
  return groups && ![...groups.aggregates.values()].some((name) => COLLECTING.includes(name)) ? 'groups' : undefined;
}

/** Finds the calls that pass a test and that a cluster has the index compute, for a stage with one of some uses. */
export function computedInIndex(
  query: InspectedQuery,
  uses: readonly ScriptUse[],
  test: (call: BoundExpression) => boolean,
): RuleFinding[] {
  const found = new Set<BoundExpression>();
  for (const [{ stage }, source] of sourcesIn(query, (site) => site.value.constant === undefined && test(site))) {
    const use = scriptUseOf(stage);
    if (use && uses.includes(use) && !found.has(source) && readsIndex(query, stage)) found.add(source);
  }
  return [...found].map(({ node }) => ({ at: node }));
}

/** Whether a test of a stored field becomes a query of the index, which reads the other side as the field's type. */
export function isIndexQuery({ stage, operands }: BoundExpression, query: InspectedQuery): boolean {
  const varying = operands.filter(({ value }) => value.constant === undefined);
  const filters = stage.command === 'where' || stage.traits.groups !== undefined;
  return filters && varying.length === 1 && varying[0].field?.index !== undefined && readsIndex(query, stage);
}
