import type { ReactNode } from 'react';
import { formatCount } from '../../common/wording.ts';
import type { Picture, TraceNode } from '../../engine/graph/picture.ts';
import { CLUSTER_OMITS, depthColour, REASONS } from './describe.ts';

const MOST_DEPTHS = 7;

export function Swatch({
  node,
  deepest,
}: {
  readonly node: Omit<TraceNode, 'hidden'>;
  readonly deepest: number;
}): ReactNode {
  const kind = node.stoppedBy ? 'stopped' : node.id < 0 ? 'start' : node.clusterOmits ? 'omitted' : 'reached';
  return <span className="graph-swatch" data-kind={kind} style={{ color: depthColour(node.depth, deepest) }} />;
}

/** Explains only what is in the picture. */
export function Legend({ picture: { nodes, edges, deepest } }: { readonly picture: Picture }): ReactNode {
  const steps = Math.min(deepest + 1, MOST_DEPTHS);
  const depths = Array.from({ length: steps }, (_, step) => Math.round((step * deepest) / Math.max(1, steps - 1)));
  const reasons = [...new Set(nodes.flatMap(({ stoppedBy }) => stoppedBy ?? []))];
  return (
    <ul className="graph-legend" aria-label="Legend">
      <li>
        <span className="graph-swatch" data-kind="start" />
        start
      </li>
      {depths.length > 0 && (
        <li>
          depth
          {depths.map((depth) => (
            <span key={depth} className="graph-legend-depth">
              <Swatch node={{ id: 0, depth }} deepest={deepest} /> {formatCount(depth)}
            </span>
          ))}
        </li>
      )}
      {edges.some(({ closesCycle }) => closesCycle) && (
        <li>
          <span className="graph-stroke" data-kind="cycle" />
          closes a cycle
        </li>
      )}
      {edges.some(({ undirected }) => undirected) && (
        <li>
          <span className="graph-stroke" />
          shares a value
        </li>
      )}
      {reasons.length > 0 && (
        <li>
          <span className="graph-swatch" data-kind="stopped" />
          {reasons.map((reason) => REASONS[reason].short).join(', ')}
        </li>
      )}
      {nodes.some(({ clusterOmits }) => clusterOmits) && (
        <li title={CLUSTER_OMITS.long}>
          <span className="graph-swatch" data-kind="omitted" />
          {CLUSTER_OMITS.short}
        </li>
      )}
    </ul>
  );
}
