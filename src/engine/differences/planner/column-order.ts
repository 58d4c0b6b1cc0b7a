// The order of a cluster's columns. It reads a mapping into Java's hash maps, whose order follows from the names.

import type { Expression } from '../../expressions/expression.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import { indexOf } from './lineage.ts';
import { isScan, nearest } from './pushdown.ts';

/** The number of metadata columns, which follow the stored ones until a command chooses the columns. */
const METADATA_COLUMNS = 6;

function bucketOf(name: string, siblings: number): number {
  let [hash, capacity] = [0, 16];
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 31) + name.charCodeAt(i)) | 0;
  while (siblings > 0.75 * capacity) capacity *= 2;
  return (hash ^ (hash >>> 16)) & (capacity - 1);
}

/** Orders dotted names as a cluster does: each object is followed by its members. */
function inMappingOrder(names: readonly string[], prefix = ''): string[] {
  const below = new Map<string, string[]>();
  for (const name of names) {
    const [own] = name.slice(prefix.length).split('.');
    if (!below.has(own)) below.set(own, []);
    below.get(own)?.push(name);
  }
  return [...below.keys()]
    .sort()
    .sort((a, b) => bucketOf(a, below.size) - bucketOf(b, below.size))
    .flatMap((own) => {
      const members = below.get(own)?.filter((name) => name !== prefix + own) ?? [];
      return [prefix + own, ...inMappingOrder(members, `${prefix}${own}.`)];
    });
}

/** Lists the columns of a stage's input in a cluster's order. A metadata column is undefined. */
export function clusterColumns(query: InspectedQuery, stage: BoundStage): (Expression | undefined)[] {
  const values = stage.input.fields.map(({ value }) => value);
  const isChosen = ({ node, traits }: BoundStage): boolean =>
    traits.rows === 'replaces' || (node.shape === 'fields' && !node.exclude);
  const scan = nearest(stage, 'previous', (other) => !isScan(other) && !isChosen(other));
  if (!scan || !isScan(scan)) return values;
  const remaining = new Set(values);
  const stored = inMappingOrder(scan.output.fields.map(({ name }) => name))
    .flatMap((name) => scan.output.find(name)?.value ?? [])
    .filter((value) => remaining.has(value));
  return [
    ...stored,
    ...new Array<undefined>(METADATA_COLUMNS).fill(undefined),
    ...values.filter((value) => !indexOf(query, value)),
  ];
}
