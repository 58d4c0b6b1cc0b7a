import { boxedVector, valuesOf } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { arrayOf, elementOf } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Binder } from '../../binder/binder.ts';
import { bindDatasets } from '../../binder/datasets.ts';
import { newRows, type Plan } from '../../binder/plan.ts';
import { withClusterLimit } from '../../binder/relation.ts';
import { type Field, Scope } from '../../binder/scope.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { collect, sliced } from '../../exec/stream.ts';
import { columnRef, type Expression, memoized } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { graphOptions, readRoute, summarize } from '../../graph/arguments.ts';
import { documentsOf, type Lookup, type LookupResult, linkValues, Searcher, structsOf } from '../../graph/lookup.ts';
import { SourceLog } from '../../graph/sources.ts';
import { registerTraversal } from '../../graph/traversal.ts';
import { defineCommand } from '../definition.ts';

const DOCUMENTS = arrayOf('struct');
const CLUSTER_SOURCE_ROWS = 100;

function fromLiterals(starts: readonly Value[], output: string, lookup: Lookup, binder: Binder): Plan {
  const { fields, batchOf } = newRows([{ name: output, type: DOCUMENTS }]);
  return {
    scope: new Scope(fields),
    async *rows(context) {
      const searcher = await Searcher.over(lookup, binder, context);
      registerTraversal(context, searcher, starts);
      yield batchOf(1, [documentsOf(await searcher.search(boxedVector([[...starts]]), context))]);
    },
  };
}

function fromEachRow(source: Plan, start: Field, output: string, lookup: Lookup, binder: Binder): Plan {
  const slot = Symbol(output);
  // The slot holds row numbers, which become documents only for the rows and the queries that read them.
  const searches = columnRef(slot, 'undefined');
  const documents = memoized({
    type: DOCUMENTS,
    evaluate: (batch) => documentsOf(valuesOf(searches.evaluate(batch)) as unknown as LookupResult[]),
    arrayLength: lift('int', [searches], ({ walk }: LookupResult) => walk.documents.length),
  });
  return {
    scope: source.scope.assign(output, documents),
    async *rows(context, limit = Number.POSITIVE_INFINITY) {
      const searcher = await Searcher.over(lookup, binder, context);
      const log = new SourceLog(source.scope.visible, start);
      registerTraversal(context, searcher, log);
      for await (const batch of sliced(source.rows(context, limit), 0, limit)) {
        const found = await searcher.search(start.value.evaluate(batch), context);
        const counts = found.map(({ walk }) => walk.documents.length);
        log.add(batch, counts);
        batch.setColumn(slot, boxedVector(found as unknown as Value[]));
        yield batch;
      }
    },
  };
}

function fromAllRows(source: Plan, start: Expression, names: readonly string[], lookup: Lookup, binder: Binder): Plan {
  const { fields, batchOf } = newRows(names.map((name) => ({ name, type: DOCUMENTS })));
  return {
    scope: source.scope.with(fields),
    async *rows(context) {
      const rows = await collect(source.rows(context));
      checkGrowth('batchMode', rows.length, source.scope.visible.length);
      const searcher = await Searcher.over(lookup, binder, context);
      const starts = rows.length === 0 ? [] : [...valuesOf(start.evaluate(rows))];
      registerTraversal(context, searcher, starts);
      const found = documentsOf(await searcher.search(boxedVector([starts]), context));
      yield batchOf(1, [boxedVector([structsOf(source.scope.fields, rows)]), found]);
    },
  };
}

function bindFilter(filter: Ast.Expression, dataset: Plan, binder: Binder): Expression {
  const [condition, { preparations }] = binder.isolated(() => binder.condition(filter, dataset.scope));
  if (preparations.length > 0)
    throw new PplError('ARGUMENT', "A filter can only test a document's own fields.", filter);
  return condition;
}

export const graphLookup = defineCommand({
  name: 'graphLookup',
  shape: 'graphLookup',
  usage:
    'graphLookup <dataset> start=<field or values> edge=<from>--><to> [maxDepth=<n>] [depthField=<name>] [filter=(…)] as <name>',
  summary: "Follows links between a dataset's documents, breadth first, and gives those that it reaches as an array.",
  options: graphOptions,
  examples: [
    {
      query: "graphLookup travelers start='JFK' edge=name-->nearestAirport depthField=depth as found",
      rows: [
        [
          [
            { name: 'Rosalind', nearestAirport: 'JFK', depth: 0 },
            { name: 'Mirela', nearestAirport: 'JFK', depth: 0 },
          ],
        ],
      ],
    },
  ],
  bind(node, input, binder, options) {
    const { start, edge } = readRoute(node, options, binder);
    const dataset = bindDatasets(node.datasets, binder);
    const ends = [edge.source, edge.target].map((name) => binder.field(name, dataset.scope));
    const [from, to] = ends.map(({ value }) => value);
    if ('kind' in start && node === binder.firstCommand) {
      const message = `There are no rows yet to take ${start.name} from. Begin with source=…, or start from a value in quotes.`;
      throw new PplError('ARGUMENT', message, start);
    }
    const origins = [start]
      .flat()
      .map((origin) =>
        origin.kind === 'field' ? binder.field(origin, input.scope).value : binder.expression(origin, input.scope),
      );
    const starts = origins.map((value) => linkValues(value, to.type));
    const maxDepth = options.maxDepth ?? 0;
    const lookup: Lookup = {
      at: node.command,
      dataset,
      from: linkValues(from, to.type),
      to: linkValues(to, to.type),
      filter: options.filter && bindFilter(options.filter, dataset, binder),
      depthField: options.depthField?.name,
      ends: ends.toReversed(),
      summary: summarize(node, edge, maxDepth, binder),
      maxDepth,
      bidirectional: edge.bidirectional,
      supportArray: options.supportArray ?? false,
      usePit: options.usePIT ?? false,
      types: { start: elementOf(origins[0].type) ?? origins[0].type, from: from.type, to: to.type },
    };
    const output = node.alias.name;
    if (!('kind' in start))
      return fromLiterals(
        starts.map((value) => value.constant ?? null),
        output,
        lookup,
        binder,
      );
    const [values] = starts;
    const source = withClusterLimit(
      input,
      {
        id: 'graph-source-limit',
        max: CLUSTER_SOURCE_ROWS,
        what: "graphLookup's source",
        setting: 'a fixed limit',
        at: node.command,
      },
      binder,
    );
    return options.batchMode
      ? fromAllRows(source, values, [start.name, output], lookup, binder)
      : fromEachRow(source, { name: start.name, value: values }, output, lookup, binder);
  },
});
