import { expect, test } from 'vitest';
import { stepsOf } from './steps.ts';

const state = {
  query: 'source=t | head 5 // why',
  steps: [
    { command: 'source', from: 0, to: 8 },
    { command: 'head', from: 11, to: 17 },
  ],
};

test.each([
  ['source=t | head 5 // why', 2],
  ['source=t | head 5\n| sor', 2],
  ['source=t | head 50', 1],
  ['source=t | head 5 from 2', 1],
  ['source=tt | head 5', 0],
  ['', 0],
])('in %j, %i steps still hold', (text, count) => {
  expect(stepsOf(text, state)).toHaveLength(count);
});
