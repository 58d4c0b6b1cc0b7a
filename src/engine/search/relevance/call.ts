// What the relevance functions share: where they are allowed, and how their arguments are read.
import { at, PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField, quoteString } from '../../../language/names.ts';
import type { Call } from '../../binder/call.ts';
import type { Expression } from '../../expressions/expression.ts';
import { not } from '../../expressions/logic.ts';
import type { FunctionDefinition } from '../../functions/definition.ts';
import { type Targets, targetsOf } from '../multi-field.ts';
import { polarityOf } from '../pushdown.ts';
import { boosted, EVERYTHING, type IndexedField, type MaybeQuery, NOTHING, negated } from '../query.ts';
import type { QueryStringOptions } from '../query-string.ts';
import { searchedFields } from '../search-expression.ts';
import { originOf, type SearchSource, sourceOf, subFieldNamed } from '../source.ts';
import { type OptionName, type RelevanceOptions, readRelevanceOptions, textOf } from './options.ts';

export type Build = (
  targets: Targets,
  text: string,
  options: QueryStringOptions,
  given: RelevanceOptions,
) => MaybeQuery;

interface SearchTarget {
  readonly source: SearchSource;
  readonly targets: Targets;
  /** Whether all fields are searched, in which case those that the text does not suit are skipped. */
  readonly isEverything?: boolean;
}

function misplaced({ node }: Call, problem: string, range: Ast.Expression = node): PplError {
  const advice = 'Put it in a where command right after the search.';
  return new PplError(
    'ARGUMENT',
    `${node.callee.name} searches the dataset itself, so it ${problem}. ${advice}`,
    range,
  );
}

function oneField(call: Call, node: Ast.Expression): SearchTarget {
  if (node.kind !== 'field' && node.kind !== 'literal') throw call.misuse('needs the name of a field first', node);
  const name = textOf(node, 'The field');
  const subField = subFieldNamed(name, call.scope);
  if (subField) return { source: subField.source, targets: targetsOf([subField.field]) };
  const bound = call.binder.field({ ...node, name }, call.scope);
  const origin = originOf((call.scope.find(name) ?? bound).value);
  if (!origin) throw misplaced(call, `cannot search ${quoteField(name)}, which the query has computed`, node);
  return { source: origin.source, targets: targetsOf([origin.field]) };
}

function listedFields(call: Call, list?: Ast.FieldListNode): SearchTarget {
  const source = sourceOf(call.scope);
  if (!source) throw misplaced(call, 'cannot search rows that the query has computed');
  if (!list) return { source, targets: targetsOf(source.named('*')), isEverything: true };
  const targets = new Map<IndexedField, number>();
  for (const node of list.fields) {
    const boost = Number(node.weight?.text ?? 1);
    if (boost < 0) throw new PplError('ARGUMENT', 'A boost cannot be negative.', node.weight);
    // The names go to the index as they are, so a rename has no effect on them.
    for (const field of searchedFields(node, source, call.binder).keys()) {
      targets.set(field, (targets.get(field) ?? 1) * boost);
    }
  }
  return { source, targets, isEverything: list.fields.some(({ name }) => name === '*') };
}

function optionIn(call: Call, node: Ast.Expression): Pick<Ast.Option, 'key' | 'value'> {
  if (node.kind !== 'comparison' || node.operator !== '=' || node.left.kind !== 'field') {
    throw call.misuse('takes only options, written name=value, after its text', node);
  }
  const { left: key, right: value } = node;
  if (value.kind === 'field' && /^(and|or)$/i.test(value.name) && value.to - value.from === value.name.length) {
    const insert = quoteString(value.name);
    const message = `A cluster needs quotes around this value: ${key.name}=${insert}.`;
    call.binder.oldSyntax(message, { from: value.from, to: value.to, insert });
  }
  return { key, value };
}

function optionsFrom(
  given: RelevanceOptions,
  { source, isEverything }: SearchTarget,
  { binder }: Call,
): QueryStringOptions {
  return {
    source,
    now: binder.now,
    zone: given.time_zone,
    analyzer: given.analyzer,
    quoteAnalyzer: given.quote_analyzer,
    searchesEverything: isEverything,
    quoteSuffix: given.quote_field_suffix,
    operator: given.operator ?? given.default_operator,
    minimum: given.minimum_should_match,
    fuzziness: given.fuzziness,
    prefixLength: given.prefix_length ?? given.fuzzy_prefix_length,
    transpositions: given.fuzzy_transpositions,
    maxExpansions: given.max_expansions ?? given.fuzzy_max_expansions,
    fuzzyRewrite: given.fuzzy_rewrite,
    rewrite: given.rewrite,
    slop: given.slop ?? given.phrase_slop,
    ignoreGaps: given.enable_position_increments === false,
    cutoffFrequency: given.cutoff_frequency,
    analyzeWildcard: given.analyze_wildcard,
    forbidLeadingWildcard: given.allow_leading_wildcard === false,
    type: given.type,
    tieBreaker: given.tie_breaker,
    lenient: (given.lenient ?? isEverything) ? () => {} : undefined,
  };
}

/**
 * Builds the `options` and `bind` of a relevance function, which searches one `field` or an optional `list` of them.
 */
export function relevance(
  over: 'field' | 'list',
  allowed: readonly OptionName[],
  build: Build,
): Pick<FunctionDefinition, 'options' | 'bind'> {
  const bind = (call: Call): Expression => {
    const { args, callee } = call.node;
    const list = args[0]?.kind === 'fieldList' ? args[0] : undefined;
    const textAt = over === 'field' || list ? 1 : 0;
    call.checkCount(textAt + 1, Infinity);
    if (over === 'list' && !list && args.length > 1 && args[1].kind !== 'comparison') {
      throw call.misuse('needs its fields in square brackets', args[0]);
    }
    const polarity = polarityOf(call.node);
    if (!polarity) throw misplaced(call, 'can only be a condition, alone or with and, or and not');
    const barrier = call.scope.stagesBefore.find(({ traits }) => traits.search === 'forbids');
    if (barrier) throw misplaced(call, `cannot follow ${barrier.command}`);

    const subject = over === 'field' ? oneField(call, args[0]) : listedFields(call, list);
    const text = textOf(args[textAt], 'The text to search for');
    const pairs = args.slice(textAt + 1).map((arg) => optionIn(call, arg));
    const given = readRelevanceOptions(callee.name, pairs, allowed);
    const query = at(args[textAt], () => build(subject.targets, text, optionsFrom(given, subject, call), given));
    const whole = boosted(query, given.boost) ?? (given.zero_terms_query === 'all' ? EVERYTHING : NOTHING);
    // Excluded words must not be scored or highlighted.
    return polarity === 'wanted' ? subject.source.add(whole) : not(subject.source.add(negated(whole)));
  };
  return { options: allowed, bind };
}
