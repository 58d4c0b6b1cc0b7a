import { describe, expect, test } from 'vitest';
import { tables } from '../scripts/compare/tables/index.mjs';
import { ALL_BUILTINS } from '../src/engine/builtins/all.ts';
import { differences } from '../src/engine/differences/catalogue.ts';
import { RELEASES } from '../src/engine/differences/since.ts';
import { readDataset, Session } from '../src/engine/session.ts';
import { readSettings } from '../src/engine/settings/settings.ts';
import { silencing } from '../src/language/silence.ts';
import { createEngine } from '../src/library/index.ts';
import { referencePages } from '../src/services/reference.ts';

const session = new Session({}, { builtins: ALL_BUILTINS });
for (const [name, { ndjson, mapping }] of tables)
  session.datasets.set(name, await readDataset(name, ndjson(), { mapping }));

const warningsOf = async (query, options) => (await session.run({ query }, undefined, readSettings(options))).warnings;
const idsOf = async (query, options) => (await warningsOf(query, options)).map(({ id }) => id);

test('ids are distinct, and in kebab-case', () => {
  const ids = differences.map(({ id }) => id);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index || !/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(id))).toEqual([]);
});

describe.each(differences)('$id', ({ id, sample, effect, since, fixedIn }) => {
  const { query, options = { version: since } } = typeof sample === 'string' ? { query: sample } : sample;

  test('its sample warns at a place, and its fix does not', async () => {
    const { code, from, to, fix } = (await warningsOf(query, options)).find((warning) => warning.id === id) ?? {};
    expect(code).toBe('CLUSTER_DIFFERS');
    if (id !== 'result-limit') expect(query.slice(from ?? 0, to ?? 0)).not.toBe('');
    if (fix)
      expect(await idsOf(query.slice(0, fix.from) + fix.insert + query.slice(fix.to), options)).not.toContain(id);
  });

  test('a setting or a comment silences it', async () => {
    expect(await idsOf(query, { ...options, silence: [id] })).not.toContain(id);
    expect(await idsOf(`${query} // silence: another, ${id}`, options)).not.toContain(id);
  });

  test(`matchCluster ${effect === 'refuses' ? 'refuses' : 'runs'} its sample`, async () => {
    const run = idsOf(query, { ...options, matchCluster: true });
    if (effect === 'refuses') await expect(run).rejects.toMatchObject({ name: 'PplError' });
    else expect(await run).toContain(id);
  });

  if (fixedIn)
    test(`${fixedIn} needs no warning`, async () => {
      expect(await idsOf(query, { ...options, version: fixedIn })).not.toContain(id);
    });

  test('a session that starts with the core builtins warns too', async () => {
    const { warnings } = await new Session().run({ query }, undefined, readSettings(options), session.datasets);
    expect(warnings.map((warning) => warning.id)).toContain(id);
  });
});

describe('a rule that looks at rows', () => {
  test.each([
    ['no row meets it', 'source=weblogs | eval x = ln(status) | fields x'],
    ['another branch takes the row', 'source=weblogs | eval x = if(status > 200, ln(status - 200), 0) | fields x'],
    ['the row is dropped first', 'source=weblogs | eval x = ln(status - 200) | where status > 200 | fields x'],
    ['the field is never read', 'source=weblogs | eval x = ln(status - 200) | fields status'],
  ])('is silent when %s', async (_, query) => expect(await idsOf(query)).toEqual([]));

  test('warns while binding if the values are constant', () => {
    expect(session.bind('source=weblogs | eval x = ln(0)').warnings).toMatchObject([{ id: 'logarithm-domain' }]);
  });

  test('sees the rows of a subsearch', async () => {
    const query = 'source=accounts | where age in [ source=accounts | eval x = ln(age - 30) | fields x ]';
    expect(await idsOf(query)).toEqual(['logarithm-domain']);
  });
});

test('a directive inside a string silences nothing', async () => {
  const query = "source=weblogs | eval x = ln(0), y = '// silence: logarithm-domain' | head 1";
  expect(await idsOf(query)).toEqual(['logarithm-domain']);
});

test('the edit that silences an id adds a comment, and then adds to it', async () => {
  const edited = (query, id) => {
    const { from, to, insert } = silencing(query, id);
    return query.slice(0, from) + insert + query.slice(to);
  };
  const query = edited(edited('source=weblogs | eval x = ln(0) | head 1', 'result-limit'), 'logarithm-domain');
  expect(query).toBe('// silence: result-limit, logarithm-domain\nsource=weblogs | eval x = ln(0) | head 1');
  expect(await idsOf(query)).toEqual([]);
});

test('every name with a release is one that the reference has', () => {
  const known = referencePages().flatMap(({ kind, name, aliases, options = [] }) => [
    ...[name, ...aliases].map((each) => `${kind} ${each}`.toLowerCase()),
    ...options.map((option) => `option ${name}.${option.name}`.toLowerCase()),
  ]);
  const listed = Object.entries(RELEASES).flatMap(([kind, names]) =>
    [...names.keys()].map((name) => `${kind} ${name}`),
  );
  expect(listed.filter((name) => !known.includes(name))).toEqual(['command rest']);
});

test('validate gives errors and warnings with their places, and a bad version is refused', async () => {
  const engine = createEngine({ version: '3.3' });
  await engine.load('t', '{"a": 1}');
  expect(await engine.validate('source=t | streamstats count()')).toMatchObject([
    { severity: 'warning', code: 'CLUSTER_DIFFERS', id: 'needs-version', from: 11, to: 22 },
  ]);
  expect(await engine.validate('source=t | fields b')).toMatchObject([
    { severity: 'error', code: 'NOT_FOUND', from: 18 },
  ]);
  expect(() => createEngine({ version: 'latest' })).toThrow("a version such as '3.3'");
});
