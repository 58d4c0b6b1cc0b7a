import { expect, test } from 'vitest';
import { createEngine } from '../src/library/index.ts';

// A long batch is computed once for each distinct value, and the row after it alone.
test.each(['d * 0', 'pow(d * 0, 1)'])('%s keeps its sign in every row', async (zero) => {
  const engine = createEngine();
  await engine.load('t', '{"d":-1.5}\n'.repeat(4097));
  const { datarows } = await engine.query({ query: `source=t | eval x = atan2(${zero}, -1) | stats count() by x` });
  expect(datarows).toEqual([[4097, -Math.PI]]);
});
