import { expose } from 'comlink';
import { afterAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../library/index.ts';
import { referencePages } from '../../services/reference.ts';
import { createClient } from '../../worker/client.ts';
import { Host } from '../../worker/host.ts';
import { topicOf } from '../reference.ts';
import { samples } from '../samples/index.ts';
import { compare } from './compare.ts';
import { Examiner } from './examiner.ts';
import { exercises } from './index.ts';

const client = createClient(() => {
  const { port1, port2 } = new MessageChannel();
  expose(new Host(), port2);
  return Object.assign(port1, { terminate: () => port1.close() });
});
afterAll(() => client.dispose());
const examiner = new Examiner(client);
const check = (id, query) =>
  examiner.check(
    exercises.find((exercise) => exercise.id === id),
    query,
  );

const [engine, reversed] = [createEngine(), createEngine()];
for (const { name, ndjson } of samples) {
  await engine.load(name, ndjson());
  await reversed.load(name, ndjson().split('\n').reverse().join('\n'));
}
const topics = referencePages().map(topicOf);

async function answerOf(from, query) {
  const { schema, datarows, total } = await from.query({ query });
  return { columns: schema.map(({ name }) => name), rows: datarows, total };
}

test('links and stored progress hold these ids, so none may go', () => {
  expect(exercises.map(({ id }) => id).join(' ')).toBe(
    'source head fields where conditions sort stats aggregates eval distinct top span first-and-last time-range ' +
      'timechart durations search phrases search-logic patterns rex cast lookup join subsearch graph-lookup array-length expand ' +
      'eventstats ad report',
  );
});

describe.each(exercises)('$id', (exercise) => {
  const { id, solution, starter, example, named = [], orderedBy = [] } = exercise;

  test('its queries give rows with no warning, and only the solution passes', async () => {
    for (const query of [solution, starter, example]) {
      const { total, warnings } = await engine.query({ query });
      expect({ query, isEmpty: total === 0, warnings }).toEqual({ query, isEmpty: false });
      expect((await check(id, query)).kind).toBe(query === solution ? 'right' : 'wrong');
      expect(await client.assistant().lint(query)).toEqual([]);
    }
  });

  test('it demands only what its task says, and its links lead somewhere', async () => {
    const { columns } = await answerOf(engine, solution);
    expect(columns).toEqual(expect.arrayContaining([...named, ...orderedBy]));
    for (const name of named) expect(exercise.task).toContain(`\`${name}\``);
    expect(/\w+est first/.test(exercise.task)).toBe(orderedBy.length > 0);
    expect(topics).toEqual(expect.arrayContaining(exercise.topics));
  });

  if (id === 'head') return;
  test('its answer does not hang on ties or on the order of the data', async () => {
    const [yours, expected] = [await answerOf(reversed, solution), await answerOf(engine, solution)];
    expect(compare(yours, expected, exercise, new Set())).toBeUndefined();
  });
});

test.each([
  ['source', 'search index=weblogs | sort - bytes'],
  ['head', 'source=weblogs | sort 5 @timestamp'],
  ['fields', 'source=weblogs | table message, status, service, @timestamp'],
  ['where', "source=weblogs level='ERROR' | fields @timestamp, service, status, message"],
  ['sort', 'source=weblogs | sort 10 latency_ms desc | fields latency_ms, service, @timestamp'],
  ['stats', 'source=weblogs status>=500 | top service'],
  [
    'eval',
    'source=weblogs | eval f = if(status > 499, 1, 0) | stats sum(f) as e, count() as n, avg(f) as r by service | eval percent = round(r * 100, 1) | fields - r',
  ],
  ['distinct', 'source=weblogs status>=500 | dedup user_id | stats count()'],
  ['top', 'source=weblogs | stats count() as n by client_ip | sort - n | head 3'],
  ['span', 'source=weblogs status>=500 | timechart span=1h count()'],
  [
    'time-range',
    'source=weblogs | where day(@timestamp) = 12 and hour(@timestamp) in (14, 15) | stats count() by level',
  ],
  ['timechart', 'source=weblogs timeout | stats count() as n by span(@timestamp, 15m), service'],
  ['phrases', "source=weblogs | where like(message, 'Connection pool%') | fields @timestamp, message"],
  [
    'patterns',
    'source=weblogs status>=500 | patterns message method=brain mode=aggregation | fields patterns_field, pattern_count',
  ],
  ['rex', "source=weblogs status>=503 | parse message '.* (?<cause>[a-z]+)' | stats count() by cause, service"],
  ['lookup', 'source=weblogs status>=500 | join service services | stats count() by team'],
  ['join', 'source=services service=inventory | lookup employees name as owner append title | fields owner, title'],
  [
    'graph-lookup',
    'source=employees name=Luca | graphLookup employees start=reportsTo edge=reportsTo-->name maxDepth=9 as up | fields up, name',
  ],
])('%s is also solved by %s', async (id, query) => {
  expect(await check(id, query)).toEqual({ kind: 'right' });
});

test.each([
  [
    'where',
    'source=weblogs status>500 | fields @timestamp, service, status, message',
    'has 223 rows, and the answer has 253',
  ],
  [
    'sort',
    'source=weblogs | sort - latency_ms | head 10 | sort @timestamp | fields @timestamp, service, latency_ms',
    'not their order',
  ],
  [
    'stats',
    'source=weblogs status>=500 | stats count() by host',
    'lacks the column `service`, and has the extra column `host`',
  ],
  [
    'aggregates',
    'source=weblogs | stats avg(latency_ms) as worst, max(latency_ms) as typical by service',
    'Row 1 differs',
  ],
  ['aggregates', 'source=weblogs | stats avg(latency_ms), max(latency_ms) as worst by service', 'the name `typical`'],
  [
    'cast',
    "source=weblogs pool | rex field=message '(?<used>\\d+) of' | stats first(used) by span(@timestamp, 5m)",
    'Row 1 differs',
  ],
  ['source', 'source=weblogs | append [ source=weblogs ] | append [ source=weblogs ]', 'has 14,982 rows'],
])('%s is not solved by %s', async (id, query, said) => {
  expect((await check(id, query)).difference.text).toContain(said);
});

test('a query that fails is told why', async () => {
  const message = expect.stringContaining('Did you mean service?');
  expect(await check('fields', 'source=weblogs | fields servcie')).toEqual({ kind: 'failed', message });
});
