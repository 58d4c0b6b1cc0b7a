// The words and colours that the drawing, its legend and its list share.
import type { Json } from '../../common/json.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { type Picture, START_DEPTH, type TraceNode } from '../../engine/graph/picture.ts';
import { clip, toCell } from '../cell-text.ts';

const MAX_LABEL_LENGTH = 28;
/** The fewest steps that the hues are divided into, so that a shallow search does not spend them all on two levels. */
const MIN_STEPS = 3;
const MAX_STEPS = 12;

export const REASONS = {
  maxDepth: { short: 'past maxDepth', long: 'The search stopped one step short of it, at maxDepth.' },
  filter: {
    short: 'filtered out',
    long: 'It fails the filter, so the search neither returned it nor went through it.',
  },
  cluster: { short: 'left out', long: 'It was left out, as on a cluster.' },
};

export const CLUSTER_OMITS = {
  short: 'a cluster leaves it out',
  long: 'A cluster would leave it out. It skips a document that leads to no new value, or without supportArray to any known one.',
};

export const labelText = (label: Json): string => clip(toCell(label).text, MAX_LABEL_LENGTH) || '""';

export const depthName = (depth: number): string => (depth === START_DEPTH ? 'start' : `depth ${formatCount(depth)}`);

export const statusOf = ({ depth, stoppedBy }: TraceNode): string =>
  stoppedBy ? REASONS[stoppedBy].short : depthName(depth);

/** A CSS colour, from violet at depth 0 to green at the deepest. Warm hues are kept for cycles and warnings. */
export function depthColour(depth: number, deepest: number): string {
  if (depth === START_DEPTH) return 'var(--text)';
  const share = Math.round((Math.min(depth, deepest) / Math.max(deepest, MIN_STEPS)) * MAX_STEPS) / MAX_STEPS;
  const hue = 298 - 168 * share;
  return `light-dark(oklch(${0.53 + 0.15 * share} ${0.2 - 0.04 * share} ${hue}), oklch(${0.69 + 0.14 * share} 0.155 ${hue}))`;
}

/** Whether a node is shown at this level of the replay. Nodes past the deepest level appear with that level. */
export const isShownAt = (level: number, { depth }: TraceNode, { deepest }: Picture): boolean =>
  Math.min(depth, deepest) <= level;

export function describePicture(picture: Picture, level: number): string {
  const shown = picture.nodes.filter((node) => isShownAt(level, node, picture));
  const reached = shown.filter(({ id, stoppedBy }) => id >= 0 && !stoppedBy).length;
  const cycles = picture.edges.filter(({ closesCycle }) => closesCycle).length;
  const closing = cycles > 0 && level >= picture.deepest ? `, with ${plural(cycles, 'edge')} closing a cycle` : '';
  return `Graph of ${plural(reached, 'document')}, as far as ${depthName(level)}${closing}`;
}
