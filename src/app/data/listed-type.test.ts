import { expect, test } from 'vitest';
import { listedType } from './listed-type.ts';

const properties = {
  'host.name': { type: 'keyword' },
  user: { properties: { bio: { type: 'match_only_text' }, role: { type: 'constant_keyword' } } },
  machine: { type: 'alias', path: 'host.name' },
};

test.each([
  ['host.name', 'keyword'],
  ['user.bio', 'text'],
  ['user.role', 'keyword'],
  ['machine', 'keyword'],
  ['unmapped', 'text'],
])('%s is listed as %s', (name, listed) => {
  for (const mapping of [{ properties }, { mappings: { properties } }])
    expect(listedType({ name, type: 'string' }, { options: { mapping } })).toBe(listed);
});
