import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine, PplError } from '../library/index.ts';
import { ALL_BUILTINS } from './builtins/all.ts';
import { readDataset, Session } from './session.ts';

const DATA = '{"n":1,"s":"a b","t":"2024-01-01","o":{"k":true},"m":[1,2]}{"n":9007199254740993}';

test('a response has the shape of the PPL endpoint', async () => {
  const engine = createEngine();
  await engine.load('t', new TextEncoder().encode(DATA));
  expect(await engine.query({ query: 'source=t | fields n' })).toStrictEqual({
    schema: [{ name: 'n', type: 'bigint' }],
    datarows: [[1], [9007199254740993n]],
    total: 2,
    size: 2,
  });
});

test('a load that fails names the file and leaves the dataset as it was', async () => {
  const engine = createEngine();
  await engine.load('t', DATA);
  await expect(engine.load('t', '{"n":', { fileName: 'new.json' })).rejects.toMatchObject({
    name: 'PplError',
    code: 'DATA',
    message: expect.stringContaining('Cannot load new.json.'),
  });
  expect((await engine.query({ query: 'source=t' })).total).toBe(2);
});

test('changing a response does not change the dataset', async () => {
  const engine = createEngine();
  await engine.load('t', '{"a":{"list":[{"k":1}]}}');
  const first = await engine.query({ query: 'source=t' });
  first.datarows[0][0].list[0].k = 2;
  expect((await engine.query({ query: 'source=t' })).datarows).toEqual([[{ list: [{ k: 1 }] }]]);
});

test.each([
  ['no request', (engine) => engine.query()],
  ['a negative fetch_size', (engine) => engine.query({ query: 'source=t', fetch_size: -1 })],
  ['data of another type', (engine) => engine.load('t', [{ a: 1 }])],
  ['no name', (engine) => engine.load('', '{}')],
  ['a bad setting', async () => createEngine({ settings: { 'plugins.query.size_limit': 'lots' } })],
])('%s is an ARGUMENT error', async (_, misuse) => {
  await expect(misuse(createEngine())).rejects.toMatchObject({ name: 'PplError', code: 'ARGUMENT' });
});

test('binding gives the fields after each stage without reading a column', async () => {
  const session = new Session({}, { builtins: ALL_BUILTINS });
  const { fields } = await readDataset('t', DATA);
  const unreadable = new Proxy({}, { get: () => expect.unreachable() });
  session.datasets.set('t', { rowCount: 2, fields: fields.map((field) => ({ ...field, column: unreadable })) });
  const { stages } = session.bind('source=t | fields n, s | eval x = n / 2.0d | stats max(x) as m by s');
  expect(
    stages.map(({ plan }) => plan.scope.visible.map(({ name, value }) => `${name}:${value.type}`).join(' ')),
  ).toEqual([
    'n:bigint s:string t:timestamp o:struct m:bigint',
    'n:bigint s:string',
    'n:bigint s:string x:double',
    'm:double s:string',
  ]);
});

test('a query stops at its time limit, and when it is cancelled', async () => {
  const session = new Session({ settings: { 'plugins.ppl.query.timeout': '0s' } });
  session.datasets.set('t', await readDataset('t', '{"a":1}'.repeat(100_000)));
  await expect(session.run({ query: 'source=t | sort a' })).rejects.toMatchObject({ code: 'LIMIT' });

  const patient = new Session();
  patient.datasets.set('t', session.datasets.get('t'));
  await expect(patient.run({ query: 'source=t' }, AbortSignal.abort())).rejects.toMatchObject({ code: 'CANCELLED' });
});

test('any query gives a result, or an error of ours with a place', async () => {
  const engine = createEngine();
  await engine.load('t', DATA);
  const words =
    `| | | where eval x= fields sort stats top dedup head parse rename by as n n s s t o o.k m , , ( ) ( ) [ ] = != < + - * /
    % and or not in between is null like if( case( else cast( int date upper( concat( substr( replace( count() sum( max( 1 0 2.5 'a' '(?<g>.)' "
    true 9223372036854775807 5m \` -> source=t <<F>>`.split(/\s+/);
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 8 });
  const stage = fc.constantFrom('', '| where', '| eval x =', '| stats', '| sort', '| fields', '| top');
  await fc.assert(
    fc.asyncProperty(stage, soup, async (start, rest) => {
      const query = `source=t ${start} ${rest.join(' ')}`;
      const error = await engine.query({ query }).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return;
      expect(error).toBeInstanceOf(PplError);
      expect(error.code, error.cause?.stack).not.toBe('INTERNAL');
      expect(0 <= error.from && error.from <= error.to && error.to <= query.length).toBe(true);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('a session that starts with few commands fetches the rest, for a result and for an error alike', async () => {
  const starting = async () => {
    const session = new Session();
    session.datasets.set('t', await readDataset('t', '{"n":1}{"n":2}'));
    return session;
  };
  const summed = await (await starting()).run({ query: 'source=t | where abs(n) > 0 | stats sum(n)' });
  expect(summed.cells(0, 1)).toEqual([[3]]);
  const matched = await (await starting()).run({ query: "source=t | where 'ab' regexp 'b$' | fields n" });
  expect(matched.cells(0, 2)).toEqual([[1], [2]]);
  await expect((await starting()).run({ query: 'source=t | stat sum(n)' })).rejects.toThrow('Did you mean stats?');
});
