import { expect, test } from 'vitest';
import { createEngine } from '../../../library/index.ts';

test('paths that share a scan keep their rows when filters come between them', async () => {
  const bodies = Array.from({ length: 9000 }, (_, id) =>
    id % 7 === 0 ? '{"a":' : `{"a":${id % 3},"b":{"c":"v${id}"}}`,
  );
  const engine = createEngine();
  await engine.load('t', bodies.map((body, id) => JSON.stringify({ id, body })).join('\n'));
  const query =
    "source=t | spath input=body a | spath input=body output=c b.c | where a = '1' | where id > 50 | fields id, c";
  const kept = [...bodies.keys()].filter((id) => id % 7 !== 0 && id % 3 === 1 && id > 50);
  expect((await engine.query({ query })).datarows).toEqual(kept.map((id) => [id, `v${id}`]));
});
