import type { Range } from '../../../common/errors.ts';
import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { someNode } from '../../../language/ast/rewrite.ts';
import { relevanceFunctions } from '../../search/relevance/functions.ts';
import type { BoundExpression, BoundStage } from '../bound.ts';
import { boundAt, stagesAfter, stagesBefore } from '../bound.ts';
import type { Difference, Rule } from '../difference.ts';
import { eachStage, optionOf, textOf } from '../matchers.ts';

type Lookup = BoundStage<Ast.Command & { shape: 'graphLookup' }>;

/** The commands that a cluster can fold into its one request to the index, if no computed field remains. */
const FOLDED = ['search', 'where', 'regex', 'fields', 'rename', 'sort', 'reverse', 'head', 'stats', 'eval', 'dedup'];
const UNPACKERS = [
  'expand',
  'mvexpand',
  'nomv',
  'stats',
  'mvindex',
  'transform',
  'filter',
  'exists',
  'forall',
  'reduce',
  'mvmap',
];
const INDEX_TESTS = ['isnull', 'isnotnull', 'like', 'ilike', ...relevanceFunctions.map(({ name }) => name)];

const eachLookup = (check: Parameters<typeof eachStage<'graphLookup'>>[2]): Rule =>
  eachStage('graphLookup', ['graphlookup'], check);

const startFieldOf = (lookup: Lookup): Ast.FieldNode | undefined =>
  [optionOf(lookup, 'start')?.value].find((start) => start?.kind === 'field');

function edgeOf(lookup: Lookup): Ast.EdgeNode | undefined {
  return [optionOf(lookup, 'edge')?.value].find((edge) => edge?.kind === 'edge');
}

/** Whether a stage leaves work that a cluster must do after the index has answered. */
function needsSecondPass(stage: BoundStage, lookup: Lookup): boolean {
  const { command, expressions } = stage;
  const follows = (earlier: string): boolean => stagesBefore(stage).some((each) => each.command === earlier);
  if (!FOLDED.includes(command)) return true;
  if (command === 'dedup') return lookup.input.visible.length > expressions.length;
  if (command === 'sort') return follows('stats') && expressions.some(({ node }) => isAggregateName(node, stage));
  const hasSubsearch = expressions.some(({ node }) => someNode(node, ({ kind }) => kind === 'subsearch'));
  return (command === 'where' || command === 'regex') && (follows('head') || follows('stats') || hasSubsearch);
}

function isAggregateName(node: Ast.Expression, stage: BoundStage): boolean {
  return node.kind === 'field' && stagesBefore(stage).some(({ traits }) => traits.groups?.aggregates.has(node.name));
}

/** Whether an index can answer a part of a filter without a script. */
function isIndexTest({ node, operands, value }: BoundExpression): boolean {
  if (value.constant !== undefined) return true;
  if (node.kind === 'comparison') return operands.some((operand) => operand.value.constant !== undefined);
  return node.kind === 'call' ? INDEX_TESTS.includes(node.callee.name) : node.kind !== 'arithmetic';
}

/** Finds the later uses that take the documents of a graphLookup apart. */
function unpackings(lookup: Lookup): Range[] {
  const documents = lookup.output.find(lookup.node.alias.name)?.value;
  return stagesAfter(lookup).flatMap(({ command, node, input, expressions }) => {
    const names = input.fields.filter(({ value }) => value.evaluate === documents?.evaluate).map(({ name }) => name);
    const named = node.shape === 'fields' ? node.fields : expressions.map((each) => each.node);
    const members = named.filter(
      (each) => each.kind === 'field' && names.some((name) => each.name.startsWith(`${name}.`)),
    );
    const wholes = expressions.filter(({ field, parent }) => {
      const reader = parent?.node.kind === 'call' ? parent.node.callee.name : command;
      return field && names.includes(field.name) && UNPACKERS.includes(reader);
    });
    return [...members, ...wholes.map((whole) => whole.node)];
  });
}

export const graphDifferences: readonly Difference[] = [
  {
    id: 'graph-source-limit',
    effect: 'limits',
    cluster: "A cluster uses only the first 100 rows of graphLookup's source.",
    sample:
      'source=weblogs | fields service | graphLookup services start=service edge=calls-->service as found | stats count()',
  },
  {
    id: 'graph-left-out',
    effect: 'limits',
    cluster:
      "A cluster's graphLookup leaves out a document that leads only to values that it has seen, and can return another twice.",
    sample:
      "graphLookup airports start='JFK' edge=connects-->airport maxDepth=9 supportArray=true as found | eval n = array_length(found) | fields n",
  },
  {
    id: 'graph-documents-unpacked',
    effect: 'fails',
    cluster: 'A cluster fails on a query that takes the documents of a graphLookup apart.',
    advice: 'It can show them whole, and count them with `array_length`.',
    sample:
      "graphLookup employees start='Mei' edge=name-->reportsTo as staff | expand staff as person | fields person.title",
    rule: eachLookup((lookup) =>
      unpackings(lookup)
        .slice(0, 1)
        .map((at) => ({ at })),
    ),
  },
  {
    id: 'graph-computed-source',
    effect: 'fails',
    cluster: "A cluster's graphLookup fails unless its rows come straight from an index.",
    advice: 'Before it, only filter, sort, choose fields and take a `head`, in that order.',
    sample:
      'source=travelers | eval hub = upper(nearestAirport) | graphLookup airports start=hub edge=connects-->airport supportArray=true as found | fields name, found',
    rule: eachLookup((lookup) => {
      const isComputed = lookup.input.fields.some(({ value }) => !value.isColumnRef);
      const fails = isComputed || stagesBefore(lookup).some((stage) => needsSecondPass(stage, lookup));
      return startFieldOf(lookup) && fails && { at: lookup.node.command };
    }),
  },
  {
    id: 'graph-renamed-start',
    effect: 'differs',
    cluster: "A cluster's graphLookup finds nothing from a field that was renamed.",
    advice: 'Rename it afterwards.',
    sample:
      'source=employees | rename reportsTo as boss | graphLookup employees start=boss edge=reportsTo-->name as found | eval n = array_length(found) | stats sum(n)',
    rule: eachLookup((lookup) => {
      const start = startFieldOf(lookup);
      const renamings = stagesBefore(lookup).flatMap(({ traits }) => traits.renames ?? []);
      return renamings.some(({ alias }) => alias.name === start?.name) && start && { at: start };
    }),
  },
  {
    id: 'graph-edge-name',
    effect: 'refuses',
    errorCode: 'SYNTAX',
    cluster: 'A cluster refuses a dotted or quoted name in `edge=`.',
    sample: "graphLookup people start='Lisbon' edge=name-->city.name as found",
    rule: eachLookup((lookup, query) => {
      const edge = edgeOf(lookup);
      return edge && [edge.source, edge.target].map((end) => /[.`]/.test(textOf(query, end)) && { at: end });
    }),
  },
  {
    id: 'graph-edge-text',
    effect: 'fails',
    cluster: "A cluster's graphLookup fails on an edge over a `text` field that has no keyword.",
    sample: "graphLookup sites start='hq' edge=key-->remark as found",
    rule: eachLookup((lookup, query) => {
      const edge = edgeOf(lookup);
      const arrays = optionOf(lookup, 'supportarray')?.value;
      const onlyTarget = !edge?.bidirectional && arrays && textOf(query, arrays).toLowerCase() === 'true';
      const searched = edge ? [edge.target, ...(onlyTarget ? [] : [edge.source])] : [];
      return searched.map((end) => {
        const index = boundAt(lookup, end)?.field?.index;
        return index?.analyzed && !index.hasKeyword && { at: end };
      });
    }),
  },
  {
    id: 'graph-computed-filter',
    effect: 'fails',
    cluster: "A cluster's graphLookup fails on a filter that computes a value or compares two fields.",
    advice: 'Compare fields with literals.',
    sample: "graphLookup employees start='Mei' edge=name-->reportsTo filter=(age + 1 > 30) as staff",
    rule: eachLookup(({ expressions }) => {
      const computed = expressions.find((expression) => !isIndexTest(expression));
      return computed && { at: computed.node };
    }),
  },
  {
    id: 'graph-name-taken',
    effect: 'differs',
    cluster: "A cluster's graphLookup does not replace a field, and adds a 0 to the name of its own.",
    advice: 'Choose a new name.',
    sample: 'source=employees | head 1 | graphLookup employees start=name edge=reportsTo-->name as title',
    rule: eachLookup((lookup) => {
      const { node, input, output } = lookup;
      const keepsRows = startFieldOf(lookup) && output.fields.length === input.fields.length;
      return keepsRows && input.has(node.alias.name) && { at: node.alias };
    }),
  },
  {
    id: 'ml-train',
    effect: 'differs',
    cluster: "With `action='train'` a cluster stores a model and returns only its id.",
    advice: "Write `action='trainandpredict'` to get these rows there.",
    sample: "source=iris_data | fields sepal_length_in_cm | ml action='train' algorithm='kmeans'",
    rule: eachStage('plain', ['ml'], (stage, query) => {
      const action = optionOf(stage, 'action')?.value;
      const trains = action !== undefined && /^\W?train\W?$/i.test(textOf(query, action));
      return trains && { at: action, ...replacing(action, "'trainandpredict'") };
    }),
  },
];
