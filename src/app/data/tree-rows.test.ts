import { expect, test } from 'vitest';
import { treeRows } from './tree-rows.ts';

const fields = ['geo', 'geo.at', 'geo.at.lat', 'geo.city', 'geometry', 'k8s.pod'];
const datasets = [
  { name: 'logs', rowCount: 1, fields: fields.map((name) => ({ name, type: 'string' })) },
  { name: 'users', rowCount: 1, fields: [{ name: 'id', type: 'int' }] },
];

function outline(filter: string): string[] {
  return treeRows(datasets, ({ name }) => name === 'logs', filter).map(({ level, label }) => `${level} ${label}`);
}

test('members are indented under their struct, and a dotted name with no struct stays whole', () => {
  expect(outline('')).toEqual(['1 logs', '2 geo', '3 at', '4 lat', '3 city', '2 geometry', '2 k8s.pod', '1 users']);
});

test('a filter finds fields under their full names, also in closed datasets', () => {
  expect(outline('LAT')).toEqual(['1 logs', '2 geo.at.lat']);
  expect(outline('id')).toEqual(['1 users', '2 id']);
});
