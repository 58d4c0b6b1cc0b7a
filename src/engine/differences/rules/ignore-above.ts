import { formatCount } from '../../../common/wording.ts';
import { quoteField } from '../../../language/names.ts';
import type { Value } from '../../../values/value.ts';
import type { Batch } from '../../exec/batch.ts';
import { constant, type Expression } from '../../expressions/expression.ts';
import { and, not, or, selectRows, xor } from '../../expressions/logic.ts';
import { isIgnored } from '../../search/doc-values.ts';
import { aggregateOver, isFetched } from '../../search/index-reads.ts';
import { matcher } from '../../search/matcher.ts';
import type { IndexedField } from '../../search/query.ts';
import { searchLeaves } from '../../search/search-expression.ts';
import { sourceOf } from '../../search/source.ts';
import { nullTestOf, outcomeWithoutKeyword, termPredicateOf } from '../../search/term-predicates.ts';
import { type BoundExpression, type BoundStage, boundAt, type InspectedQuery } from '../bound.ts';
import type { Difference, Rule, RuleFinding } from '../difference.ts';
import { allOf, eachStage, someRow } from '../matchers.ts';
import type { RowTap } from '../row-tap.ts';
import { indexReadIn, isInside, type LimitedRead, limitedReads } from '../stored-reads.ts';

const CONNECTIVES = { and, or, xor };

function sentenceFor({ storedAs, ignoreAbove = 0 }: IndexedField, { settings }: InspectedQuery): string {
  const values = `values of ${quoteField(storedAs)} over ${formatCount(ignoreAbove)} characters`;
  return settings.matchCluster
    ? `The ${values} counted as missing, as on a cluster (\`ignore_above\` in the mapping).`
    : `A cluster would take the ${values} as missing here (\`ignore_above\` in the mapping).`;
}

/** Builds a condition as a cluster computes it for the rows whose value the keyword leaves out. */
function withoutValue(part: BoundExpression, reads: readonly LimitedRead[], query: InspectedQuery): Expression {
  const { node, operands, scope, value } = part;
  if (!reads.some(({ site }) => isInside(site.node, node))) return value;
  const inner = (): Expression[] => operands.map((operand) => withoutValue(operand, reads, query));
  if (node.kind === 'logical') return CONNECTIVES[node.operator](inner());
  if (node.kind === 'not') return not(inner()[0]);
  const predicate = termPredicateOf(node, scope, query.settings);
  if (predicate && !predicate.query.field.isKeyword) return value;
  const holds = outcomeWithoutKeyword(node, scope, query.settings)?.holds ?? nullTestOf(node)?.passesNull;
  return constant(holds === undefined ? null : Number(holds), 'boolean');
}

/** Builds the test for long rows that a filter keeps here and drops on a cluster, or the other way round. */
function filterChanges(
  stage: BoundStage,
  reads: readonly LimitedRead[],
  query: InspectedQuery,
): (rows: Batch) => boolean {
  const { node } = stage;
  const condition = node.shape === 'where' ? boundAt(stage, node.condition) : undefined;
  if (!condition || query.settings.matchCluster) return () => true;
  const theirs = withoutValue(condition, reads, query);
  return (rows) => selectRows(condition.value, rows).join() !== selectRows(theirs, rows).join();
}

/** Whether a text is read without its keyword: searched for words, or fetched from its document. */
function bypassesKeyword({ site: { node, field } }: LimitedRead, stage: BoundStage): boolean {
  const searchesIt = ({ node: call }: BoundExpression): boolean =>
    call.kind === 'call' && call.callee.name.startsWith('match') && isInside(node, call);
  return field?.index?.analyzed === true && (isFetched(node, stage.node) || stage.expressions.some(searchesIt));
}

/** Picks the rows among which a long value matters to a command. */
function rowsToWatch(stage: BoundStage, reads: readonly LimitedRead[]): RowTap {
  const { node, command, next } = stage;
  // `regex` drops a missing value either way, so it matters only if a long one passes here.
  if (command === 'regex') return stage.outputRows;
  // A descending sort puts missing values last, so only those that `head` keeps here are lost.
  const isDescending = ({ site }: LimitedRead): boolean =>
    node.shape === 'sort' && node.keys.some((key) => key.descending && isInside(site.node, key.value));
  return next?.command === 'head' && reads.every(isDescending) ? next.outputRows : stage.inputRows;
}

function whenLong(stage: BoundStage, reads: readonly LimitedRead[], query: InspectedQuery): RuleFinding['when'] {
  const [{ keyword }] = reads;
  const { matchCluster } = query.settings;
  const isExtreme = ({ site }: LimitedRead): boolean =>
    site.value === keyword.value && /^(min|max)$/.test(aggregateOver(site.node, stage.node) ?? '');
  if (!matchCluster && reads.every(isExtreme)) {
    const results = stage.output.fields.flatMap(({ value }) => (value.type === 'string' ? value : []));
    const isLong = (value: Value): boolean =>
      typeof value === 'string' && value.length > (keyword.ignoreAbove ?? Infinity);
    return someRow(stage.outputRows, results, (...values) => values.some(isLong));
  }
  const [ignored, changes] = [isIgnored(keyword), filterChanges(stage, reads, query)];
  function test(batch: Batch): boolean {
    const long = selectRows(ignored, batch);
    return long.length > 0 && changes(batch.take(long));
  }
  return { rows: matchCluster ? stage.inputRows : rowsToWatch(stage, reads), test };
}

const inCommands: Rule = (query) =>
  [...limitedReads(query)].flatMap(([stage, all]) => {
    const reads = indexReadIn(stage) ? all.filter((read) => !bypassesKeyword(read, stage)) : [];
    return [...new Set(reads.map(({ keyword }) => keyword))].map((keyword): RuleFinding => {
      const own = reads.filter((read) => read.keyword === keyword);
      return { at: own[0].site.node, cluster: sentenceFor(keyword, query), when: whenLong(stage, own, query) };
    });
  });

const inSearch: Rule = eachStage('search', ['search'], ({ node: { filter }, output, outputRows }, query) =>
  (filter ? searchLeaves(filter) : []).map(({ node, isNegated }) => {
    const source = sourceOf(output);
    const needsValue = node.kind === 'comparison' && node.operator === '!=';
    const keyword = 'field' in node && (needsValue || !isNegated) ? source?.fields.get(node.field.name) : undefined;
    if (!source || keyword?.ignoreAbove === undefined) return false;
    const sought = source.wordQueries.filter(({ field }) => field === keyword).map(matcher);
    const isLost = and([isIgnored(keyword), ...(needsValue ? [] : [or(sought)])]);
    const test = (batch: Batch): boolean => selectRows(isLost, batch).length > 0;
    return {
      at: node,
      cluster: sentenceFor(keyword, query),
      when: isNegated || query.settings.matchCluster || { rows: outputRows, test },
    };
  }),
);

export const IGNORE_ABOVE: Difference = {
  id: 'ignore-above',
  effect: 'limits',
  cluster:
    "To filter, group or sort, a cluster takes a string that is longer than its keyword's `ignore_above` as missing.",
  advice: 'Raise that limit, or search a text for words with `match`.',
  sample: "source=tickets | where like(summary, '%printer%') | stats count()",
  rule: allOf(inCommands, inSearch),
};
