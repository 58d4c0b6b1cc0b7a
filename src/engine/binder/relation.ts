import { PplError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { type Stream, sliced } from '../exec/stream.ts';
import type { Binder } from './binder.ts';
import type { Scan } from './datasets.ts';
import { bindDatasets } from './datasets.ts';
import type { Plan } from './plan.ts';

/** The rows of `[ source=… | … ]`. */
export function bindSubsearch({ pipeline, ...range }: Ast.SubsearchNode, binder: Binder): Plan {
  if (pipeline.commands[0]?.shape === 'search') return binder.commands(pipeline.commands);
  throw new PplError('SYNTAX', 'A subsearch must begin with source=<dataset>.', range);
}

type Relation = Pick<Ast.Relation, 'parts' | 'alias'>;

/** The rows of a relation that is no subsearch. */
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

/** Rows of which a cluster silently uses only the first `most`: cut with `matchCluster`, and warned of either way. */
export function cutByCluster(input: Plan, most: number, what: string, setting: string, binder: Binder): Plan {
  if (most === 0) return input;
  const { matchCluster } = binder.settings;
  const rows = `first ${formatCount(most)} rows of ${what}`;
  const message = matchCluster
    ? `Only the ${rows} were used, as on a cluster (${setting}).`
    : `A cluster would use only the ${rows} (${setting}).`;
  async function* watched(stream: Stream): Stream {
    let count = 0;
    for await (const batch of stream) {
      count += batch.length;
      if (count > most) binder.warn('CLUSTER_DIFFERS', message);
      yield matchCluster ? batch.slice(0, batch.length - Math.max(0, count - most)) : batch;
    }
  }
  return {
    scope: input.scope,
    order: input.order,
    rows: (context, limit) =>
      watched(matchCluster ? sliced(input.rows(context, most + 1), 0, most + 1) : input.rows(context, limit)),
  };
}
