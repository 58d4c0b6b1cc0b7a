import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProfiles } from './saved.ts';
import { Unreachable } from './unreachable.ts';

test('connections of version 1 are read whole', () => {
  const stored = readFileSync(new URL('../../../test/fixtures/v1.connections.json', import.meta.url), 'utf8');
  expect(readProfiles(stored)).toEqual(JSON.parse(stored).connections);
});

test.each([null, '{', '{"version":1,"connections":[{"name":"x","address":"javascript:1","signIn":"none"}]}'])(
  'storage that holds %s has no connections',
  (text) => expect(readProfiles(text)).toEqual([]),
);

test.each([
  ['play.example', true],
  ['localhost', false],
])('a page on %s names Local Network Access: %s', (hostname, isNamed) => {
  const { message } = new Unreachable({ address: 'https://localhost:9200/' }, { protocol: 'https:', hostname });
  expect(message.includes('Local Network Access')).toBe(isNamed);
});
