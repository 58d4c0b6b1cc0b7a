import type { Field } from '../bind/scope.ts';
import { single } from '../expressions/multi-valued.ts';
import type { Frame } from './frame.ts';
import { Grouper } from './grouper.ts';

/** The positions of the rows of each group, in the order in which the groups first appear. */
export function groupRows(frame: Frame, keys: readonly Field[]): number[][] {
  const grouper = new Grouper(keys.length);
  const vectors = keys.map(({ value }) => single(value).evaluate(frame));
  const groups = grouper.assign(vectors, frame.length);
  const rows = Array.from({ length: grouper.count }, (): number[] => []);
  for (let row = 0; row < groups.length; row++) rows[groups[row]].push(row);
  return rows;
}
