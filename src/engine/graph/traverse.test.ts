import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../../library/index.ts';

const listOf = (value) => (Array.isArray(value) && value.length > 0 ? value : [value?.length === 0 ? null : value]);

/** Scans every document at every level, with no index. */
function naive(documents, starts, { maxDepth, bidirectional, supportArray, filtered }, asCluster) {
  const visited = new Set(starts);
  const results = [];
  let frontier = [...visited];
  for (let depth = 0; depth <= maxDepth; depth++) {
    const matches = (own, other) =>
      listOf(own).some((value) => frontier.includes(value)) &&
      !(asCluster && !supportArray && listOf(other).some((value) => visited.has(value)));
    const level = documents.filter(
      ({ id, from, to }) =>
        (!filtered || id % 3 > 0) &&
        (matches(to, from) || (bidirectional && matches(from, to))) &&
        (asCluster || !results.some((found) => found.id === id)),
    );
    frontier = [];
    for (const { id, from, to } of level) {
      const fresh = [...listOf(from), ...(bidirectional ? listOf(to) : [])].filter((value) => !visited.has(value));
      if (!asCluster || fresh.length > 0) results.push({ id, depth });
      for (const value of fresh.filter((each) => each !== null)) {
        visited.add(value);
        frontier.push(value);
      }
    }
  }
  return results;
}

test('both traversals agree with a naive one, and a warning says when they differ', async () => {
  const value = fc.nat(7);
  const end = fc.oneof(value, fc.array(value, { maxLength: 3 }), fc.constant(null));
  const walk = fc.record({
    maxDepth: fc.nat(5),
    bidirectional: fc.boolean(),
    supportArray: fc.boolean(),
    filtered: fc.boolean(),
  });
  const edges = fc.array(fc.record({ from: end, to: end }), { maxLength: 12 });
  const mapping = {
    mappings: { properties: { id: { type: 'long' }, from: { type: 'integer' }, to: { type: 'integer' } } },
  };
  await fc.assert(
    fc.asyncProperty(edges, fc.array(value, { minLength: 1, maxLength: 2 }), walk, async (links, starts, options) => {
      const documents = links.map((link, id) => ({ id, ...link }));
      const expected = [false, true].map((asCluster) => naive(documents, starts, options, asCluster));
      const query = `graphLookup g start=${starts} edge=from${options.bidirectional ? '<->' : '-->'}to depthField=depth
        maxDepth=${options.maxDepth} supportArray=${options.supportArray} ${options.filtered ? 'filter=(id % 3 > 0)' : ''} as r`;
      for (const matchCluster of [false, true]) {
        const engine = createEngine({ matchCluster });
        await engine.load('g', JSON.stringify(documents), { mapping });
        const { datarows, warnings = [] } = await engine.query({ query });
        expect(datarows[0][0].map(({ id, depth }) => ({ id, depth }))).toEqual(expected[Number(matchCluster)]);
        expect(warnings.some(({ id }) => id === 'graph-left-out')).toBe(
          JSON.stringify(expected[0]) !== JSON.stringify(expected[1]),
        );
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test.each([
  [false, 150],
  [true, 100],
])('with matchCluster %s, 150 source rows give %i', async (matchCluster, total) => {
  const engine = createEngine({ matchCluster });
  await engine.load('g', '{"a":1,"b":2}'.repeat(150));
  expect(await engine.query({ query: 'source=g | graphLookup g start=a edge=a-->b as r' })).toMatchObject({
    total,
    warnings: [{ code: 'CLUSTER_DIFFERS' }],
  });
});
