import { formatCount } from '../../common/wording.ts';
import type { Picture } from '../../engine/graph/picture.ts';
import { CLUSTER_OMITS, depthColour, REASONS } from './describe.ts';

const MAX_DEPTHS = 7;

export interface LegendKey {
  readonly kind: 'start' | 'reached' | 'stopped' | 'omitted' | 'cycle' | 'shared';
  readonly label: string;
  readonly colour?: string;
}

interface LegendEntry {
  /** What comes before its keys. */
  readonly heading?: string;
  readonly keys: readonly LegendKey[];
  readonly explanation?: string;
}

/** Lists the legend's entries, for only what is in the picture. */
export function legendEntries({ nodes, edges, deepest }: Picture): LegendEntry[] {
  const steps = Math.min(deepest + 1, MAX_DEPTHS);
  const depths = Array.from({ length: steps }, (_, step): LegendKey => {
    const depth = Math.round((step * deepest) / Math.max(1, steps - 1));
    return { kind: 'reached', label: formatCount(depth), colour: depthColour(depth, deepest) };
  });
  const reasons = new Set(nodes.flatMap(({ stoppedBy }) => (stoppedBy ? REASONS[stoppedBy].short : [])));
  const one = (kind: LegendKey['kind'], label: string, explanation?: string): LegendEntry => ({
    keys: [{ kind, label }],
    explanation,
  });
  return [
    one('start', 'start'),
    depths.length > 0 && { heading: 'depth', keys: depths },
    edges.some(({ closesCycle }) => closesCycle) && one('cycle', 'closes a cycle'),
    edges.some(({ undirected }) => undirected) && one('shared', 'shares a value'),
    reasons.size > 0 && one('stopped', [...reasons].join(', ')),
    nodes.some(({ clusterOmits }) => clusterOmits) && one('omitted', CLUSTER_OMITS.short, CLUSTER_OMITS.long),
  ].filter((entry) => entry !== false);
}
