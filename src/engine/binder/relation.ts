import { PplError, type Range } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { type Stream, sliced } from '../exec/stream.ts';
import type { Binder } from './binder.ts';
import type { Scan } from './datasets.ts';
import { bindDatasets } from './datasets.ts';
import type { LimitId } from './inspector.ts';
import type { Plan } from './plan.ts';

/** Binds a subsearch, `[ source=… | … ]`. */
export function bindSubsearch({ pipeline, ...range }: Ast.SubsearchNode, binder: Binder): Plan {
  if (pipeline.commands[0]?.shape === 'search') return binder.commands(pipeline.commands);
  throw new PplError('SYNTAX', 'A subsearch must begin with source=<dataset>.', range);
}

type Relation = Pick<Ast.Relation, 'parts' | 'alias'>;

/** Binds a relation that names datasets, not a subsearch. */
export function bindScan({ parts, alias }: Relation, binder: Binder): Scan {
  const [first] = parts;
  if (first.kind === 'call') {
    const message = `${first.callee.name} reads another data source, which needs a server.`;
    throw new PplError('UNSUPPORTED', message, first.callee);
  }
  const scan = bindDatasets(
    parts.filter((part) => part.kind === 'dataset'),
    binder,
  );
  return { ...scan, scope: scan.scope.qualified(alias?.name) };
}

export function bindRelation(relation: Relation, binder: Binder): Plan {
  const [first] = relation.parts;
  if (first.kind !== 'subsearch') {
    const { scope, rows } = bindScan(relation, binder);
    return { scope, rows };
  }
  const plan = bindSubsearch(first, binder);
  return { ...plan, scope: plan.scope.qualified(relation.alias?.name) };
}

interface RowLimit {
  readonly id: LimitId;
  readonly max: number;
  /** Names the rows that are limited, and `setting` what sets the limit. */
  readonly what: string;
  readonly setting: string;
  readonly at: Range;
}

/**
 * Warns if a plan has more than the `max` rows that a cluster would silently use,
 * and cuts it there with `matchCluster`.
 */
export function withClusterLimit(input: Plan, { id, max, what, setting, at }: RowLimit, binder: Binder): Plan {
  if (max === 0) return input;
  const { matchCluster } = binder.settings;
  const rows = `first ${formatCount(max)} rows of ${what}`;
  const cluster = matchCluster
    ? `Only the ${rows} were used, as on a cluster (${setting}).`
    : `A cluster would use only the ${rows} (${setting}).`;
  async function* watched(stream: Stream): Stream {
    let count = 0;
    for await (const batch of stream) {
      count += batch.length;
      if (count > max) binder.inspector.limitMet(id, { at, cluster });
      yield matchCluster ? batch.slice(0, batch.length - Math.max(0, count - max)) : batch;
    }
  }
  return {
    scope: input.scope,
    order: input.order,
    rows: (context, limit) =>
      watched(matchCluster ? sliced(input.rows(context, max + 1), 0, max + 1) : input.rows(context, limit)),
  };
}
