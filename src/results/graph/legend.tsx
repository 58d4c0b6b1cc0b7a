import type { ReactNode } from 'react';
import type { Picture, TraceNode } from '../../engine/graph/picture.ts';
import { depthColour } from './describe.ts';
import { legendEntries } from './legend-entries.ts';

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

export function Legend({ picture }: { readonly picture: Picture }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: in a narrow pane it scrolls, so the keyboard must reach it
    <ul className="graph-legend" aria-label="Legend" tabIndex={0}>
      {legendEntries(picture).map(({ heading, keys, explanation }) => (
        <li key={keys[0].kind} title={explanation}>
          {heading}
          {keys.map(({ kind, label, colour }) => (
            <span key={label} className="graph-legend-key">
              <span className="graph-swatch" data-kind={kind} style={{ color: colour }} /> {label}
            </span>
          ))}
        </li>
      ))}
    </ul>
  );
}
