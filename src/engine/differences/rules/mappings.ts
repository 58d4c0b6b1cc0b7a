import { replacing } from '../../../common/errors.ts';
import { quoteField } from '../../../language/names.ts';
import { elementsOf, type Value } from '../../../values/value.ts';
import { aggregateOver } from '../../search/index-reads.ts';
import { occursIn } from '../../search/occurrences.ts';
import { polarityOf } from '../../search/pushdown.ts';
import { originOf, subFieldNamed } from '../../search/source.ts';
import { termPredicateOf } from '../../search/term-predicates.ts';
import { everyValueOf } from '../../search/text-test.ts';
import { stagesAfter } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { eachCall, eachStage, someRow, textOf } from '../matchers.ts';
import { indexReadIn } from '../stored-reads.ts';
import { IGNORE_ABOVE } from './ignore-above.ts';

export const mappingDifferences: readonly Difference[] = [
  IGNORE_ABOVE,
  {
    id: 'text-range',
    effect: 'differs',
    cluster: 'This field is a text, so a cluster compares each of its words, in lower case, and not the whole value.',
    advice: "To compare the whole value, write `concat(field, '')`.",
    sample: "source=weblogs | where level >= 'WARN' | stats count()",
    rule: eachStage('where', ['where'], (stage, query) =>
      stage.expressions.map(({ node, scope, parent, value }) => {
        // `not a < b` is one predicate, which is read at the `not`.
        const isRead = polarityOf(node) && !(node.kind === 'comparison' && parent?.node.kind === 'not');
        const predicate = isRead ? termPredicateOf(node, scope, query.settings) : undefined;
        if (!predicate || predicate.query.field.isKeyword || !indexReadIn(stage)) return false;
        const { subject, query: words, isNegated } = predicate;
        const differs = (text: Value, truth: Value): boolean =>
          text !== null && (occursIn(words, text) !== isNegated) !== (truth === 1);
        return {
          at: node,
          when: someRow(stage.inputRows, [everyValueOf(words.field), value], differs),
          ...(!words.field.value.multiValued && replacing(subject, `concat(${textOf(query, subject)}, '')`)),
        };
      }),
    ),
  },
  {
    id: 'text-min-max',
    effect: 'differs',
    cluster: "This text has no keyword to be sorted by, so a cluster's `min` and `max` give any one of its values.",
    advice: "Write `concat(field, '')` in its place.",
    sample: 'source=tickets | stats min(detail) as least',
    rule: eachStage('stats', ['stats'], (stage, query) =>
      stage.expressions.map(({ node, field }) => {
        const isUnsorted =
          field?.index?.analyzed &&
          !field.index.hasKeyword &&
          /^(min|max)$/.test(aggregateOver(node, stage.node) ?? '');
        return (
          isUnsorted && indexReadIn(stage) && { at: node, ...replacing(node, `concat(${textOf(query, node)}, '')`) }
        );
      }),
    ),
  },
  {
    id: 'match-sub-field',
    effect: 'refuses',
    errorCode: 'NOT_FOUND',
    cluster: 'A cluster does not find a sub-field here.',
    advice: 'Name it in the list of `multi_match`, or in the search command.',
    sample: "source=weblogs | where match(level.keyword, 'WARN') | stats count()",
    rule: eachCall(['match', 'match_phrase', 'match_phrase_prefix', 'match_bool_prefix'], ({ node, scope }, query) => {
      const [field] = node.args;
      if (field.kind !== 'field' || !subFieldNamed(field.name, scope)) return false;
      const isPlain = node.callee.name === 'match' && node.args.length === 2;
      return {
        at: field,
        ...(isPlain && replacing(node, `multi_match(['${field.name}'], ${textOf(query, node.args[1])})`)),
      };
    }),
  },
  {
    id: 'dedup-normalized',
    effect: 'differs',
    cluster: 'After dedup, a cluster shows a keyword as its normalizer leaves it, and not as it was written.',
    sample: 'source=tickets | dedup id | fields id, queue',
    rule: eachStage('dedup', ['dedup'], (stage) => {
      if (!indexReadIn(stage)) return false;
      const later = stagesAfter(stage);
      const used = [...(later.at(-1) ?? stage).output.fields, ...later.flatMap(({ expressions }) => expressions)];
      return [...new Set(used.flatMap(({ value }) => originOf(value)?.field ?? []))].map((field) => {
        if (!field.isNormalized) return false;
        const changes = (value: Value): boolean =>
          elementsOf(value).some((text) => field.analyzer.normalize(String(text)) !== text);
        const cluster = `After dedup, a cluster shows ${quoteField(field.name)} as its normalizer leaves it, and not as it was written.`;
        return { at: stage.node.command, cluster, when: someRow(stage.outputRows, [field.value], changes) };
      });
    }),
  },
];
