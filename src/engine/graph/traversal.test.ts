import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDataset, Session } from '../session.ts';

const ALL = { limit: 2000, expanded: [] };
// A diamond from a to d, a cycle back to a, a dead end, and a closed stop.
const STOPS = [
  { stop: 'a', next: ['b', 'c'], open: true },
  { stop: 'b', next: ['d'], open: true },
  { stop: 'c', next: ['d', 'x'], open: true },
  { stop: 'd', next: ['a', 'e'], open: true },
  { stop: 'e', next: ['e'], open: true },
  { stop: 'x', next: ['y'], open: false },
];
const WALK = 'edge=next-->stop supportArray=true';

async function run(query, documents: object[] = STOPS, options = {}, mapping?) {
  const session = new Session(options);
  session.datasets.set('g', await readDataset('g', JSON.stringify(documents), { mapping }));
  return session.run({ query });
}

async function traverse(query, documents?, options?) {
  return (await run(query, documents, options)).traversals[0];
}

function sketch({ nodes, edges, labels }) {
  const names = new Map(nodes.map(({ id }, index) => [id, id < 0 ? `(${labels[index]})` : labels[index]]));
  return {
    nodes: nodes.map(
      (node) => `${names.get(node.id)}${node.depth}${node.stoppedBy ?? ''}${node.clusterOmits ? '*' : ''}`,
    ),
    edges: edges
      .map(
        (edge) =>
          `${names.get(edge.source)}${edge.undirected ? '-' : '>'}${names.get(edge.target)}${edge.closesCycle ? '!' : ''}`,
      )
      .sort(),
  };
}

test('a picture has depths, edges, the edge that closes a cycle and what a cluster omits', async () => {
  const traversal = await traverse(`graphLookup g start='a' ${WALK} maxDepth=9 filter=(open = true) as r`);
  expect(sketch(traversal.picture(ALL))).toEqual({
    nodes: ['(a)-1', 'a0', 'b1', 'c1', 'd2', 'x2filter', 'e3*'],
    edges: ['(a)>a', 'a>b', 'a>c', 'b>d', 'c>d', 'c>x', 'd>a!', 'd>e', 'e>e!'],
  });
  expect(traversal.document(3)).toEqual(STOPS[3]);
});

test('neighbours past maxDepth are drawn, and theirs are not', async () => {
  const picture = (await traverse(`graphLookup g start='a', 'nowhere' ${WALK} as r`)).picture(ALL);
  expect(sketch(picture).nodes).toEqual(['(a)-1', '(nowhere)-1', 'a0', 'b1maxDepth', 'c1maxDepth']);
  expect(picture).toMatchObject({ reached: 1, deepest: 0, beyondMaxDepth: 2, hidden: 0, source: undefined });
});

test('with matchCluster, a document that is left out is stopped for that reason', async () => {
  const traversal = await traverse(`graphLookup g start='d' ${WALK} maxDepth=1 as r`, STOPS, { matchCluster: true });
  expect(sketch(traversal.picture(ALL)).nodes).toEqual(['(d)-1', 'd0', 'a1', 'e1cluster', 'b2maxDepth', 'c2maxDepth']);
});

test('with <->, an edge keeps its own direction, and a shared value has none', async () => {
  const people = [{ name: 'boss' }, { name: 'p', boss: 'boss' }, { name: 'q', boss: 'boss' }, { name: 'r', boss: 'q' }];
  const picture = (await traverse("graphLookup g start='p' edge=boss<->name maxDepth=2 as r", people)).picture(ALL);
  expect(sketch(picture).edges).toEqual(['(p)>p', 'p-q', 'p>boss', 'q>boss', 'r>q']);
});

test('every start value has an edge to a document that it matches', async () => {
  const traversal = await traverse("graphLookup g start='p', 'q' edge=boss<->name as r", [{ name: 'p', boss: 'q' }]);
  expect(sketch(traversal.picture(ALL)).edges).toEqual(['(p)>p', '(q)>p']);
});

test('a cycle is marked even when the search entered it from two sides', async () => {
  const stops = [
    { stop: 'a', next: ['b', 'c'] },
    { stop: 'b', next: ['c'] },
    { stop: 'c', next: ['b', 'c'] },
  ];
  const picture = (await traverse(`graphLookup g start='a' ${WALK} maxDepth=3 as r`, stops)).picture(ALL);
  expect(sketch(picture).edges).toEqual(['(a)>a', 'a>b', 'a>c', 'b>c', 'c>b!', 'c>c!']);
});

test('source rows are those of the result, in its order', async () => {
  const later = "where stop != 'a' and open = true | sort - stop | fields open";
  const traversal = await traverse(`source=g | graphLookup g start=stop ${WALK} maxDepth=1 as r | ${later}`);
  expect(traversal.sources('').rows.map(({ label, reached }) => `${label}${reached}`)).toEqual([
    'e1',
    'd3',
    'c3',
    'b2',
  ]);
  expect(traversal.sources('B')).toMatchObject({ count: 1, rows: [{ id: 1, position: 3 }] });
  expect(traversal.picture(ALL).source).toMatchObject({ label: 'd', position: 1, count: 4, previous: 4, next: 2 });
  expect(sketch(traversal.picture({ ...ALL, source: 1 })).nodes.slice(0, 3)).toEqual(['(b)-1', 'b0', 'd1']);
});

test.each(['stats count()', "where stop = 'none'"])('after %s, all source rows are offered', async (later) => {
  const traversal = await traverse(`source=g | graphLookup g start=stop ${WALK} as r | ${later}`);
  expect(traversal.sources('').count).toBe(6);
});

test.each([
  ['mvexpand next', 'result'],
  ['mvexpand next | sort next', 'result'],
  ['expand r | head 3 from 2', 'result'],
  ['join left=a right=b on a.open = b.open [source=g | fields open]', 'result'],
  ['lookup g open append stop as other', 'result'],
  ['append [source=g | head 2]', undefined],
  ['sort - stop | head 3 | append [source=g | head 2] | sort stop', undefined],
  ['appendpipe [where open = false]', undefined],
  ['appendcol [stats count()]', undefined],
  ['addcoltotals', undefined],
  ["where stop = 'none'", 'input'],
  ["where stop = 'none' | append [source=g]", 'input'],
  ['stats count() by open', 'input'],
  ['fields open, stop | mvcombine stop', 'input'],
])("after %s, a row's number is the table's, or is said to be the input's", async (later, expected) => {
  const result = await run(`source=g | graphLookup g start=stop ${WALK} as r | ${later}`);
  const [traversal] = result.traversals;
  const { numbering, count } = traversal.picture(ALL).source;
  if (expected) expect(numbering).toBe(expected);
  const column = result.schema.findIndex(({ name }) => name === 'stop');
  const stops =
    numbering === 'input' ? STOPS.map(({ stop }) => stop) : result.cells(0, result.total).map((row) => row[column]);
  expect(count).toBe(stops.length);
  for (const { position, span, start, id } of traversal.sources('').rows) {
    expect(stops.slice(position, position + span)).toEqual(Array(span).fill(start));
    expect(traversal.sources(String(position + span)).rows).toMatchObject([{ id }]);
  }
});

test('among rows that reach as much, the first that maxDepth cuts short is shown', async () => {
  const people = [{ name: 'a' }, { name: 'b', boss: 'a' }, { name: 'c', boss: 'b' }];
  const traversal = await traverse('source=g | graphLookup g start=boss edge=boss-->name as r', people);
  expect(traversal.picture(ALL)).toMatchObject({ source: { label: 'c' }, beyondMaxDepth: 1 });
});

test('with no source rows the picture is empty', async () => {
  const traversal = await traverse(`source=g | where stop = 'none' | graphLookup g start=stop ${WALK} as r`);
  expect(traversal.picture(ALL)).toMatchObject({ nodes: [], edges: [], source: undefined });
});

test('batchMode is one search, and each command has its own traversal', async () => {
  const query = `source=g | head 2 | graphLookup g start=stop ${WALK} as r | graphLookup g start=stop ${WALK} batchMode=true as s`;
  const result = await run(query);
  expect(result.traversals.map(({ summary }) => summary.name)).toEqual(['r', 's']);
  expect(sketch(result.traversals[1].picture(ALL)).nodes.slice(0, 4)).toEqual(['(a)-1', '(b)-1', 'a0', 'b0']);
  expect(Object.keys(result.toResponse())).not.toContain('traversals');
});

test('past the limit the nearest are drawn, and a node can be expanded', async () => {
  const tree = Array.from({ length: 1111 }, (_, id) => ({ id, parent: id === 0 ? -1 : Math.floor((id - 1) / 10) }));
  const traversal = await traverse('graphLookup g start=0 edge=id-->parent maxDepth=5 as r', tree);
  const near = traversal.picture({ limit: 111, expanded: [] });
  expect(near).toMatchObject({ reached: 1110, hidden: 1000, deepest: 1, labelField: 'id' });
  expect(near.nodes.at(-1)).toMatchObject({ id: 110, depth: 1, hidden: 10 });
  const more = traversal.picture({ limit: 111, expanded: [110] });
  expect([more.hidden, more.labels.slice(-2)]).toEqual([990, [1109, 1110]]);
});

test('documents that all link to each other have a bounded number of edges', async () => {
  const clique = Array.from({ length: 3000 }, () => ({ a: 1, b: 1 }));
  const picture = (await traverse('graphLookup g start=1 edge=a-->b as r', clique)).picture(ALL);
  expect([picture.edgesCut, picture.edges.length < 7000]).toEqual([true, true]);
});

test.each([
  [`graphLookup g start='a' ${WALK} as r`, `graphLookup g start='a' ${WALK} maxDepth=1 as r`],
  [
    "graphLookup g start='a' edge=next-->stop MAXDEPTH = 9 usePIT=true as r",
    "graphLookup g start='a' edge=next-->stop MAXDEPTH = 10 usePIT=true as r",
  ],
])('going deeper edits %s', async (query, edited) => {
  const { deeper, identity } = (await traverse(query)).summary;
  expect(query.slice(0, deeper.from) + deeper.insert + query.slice(deeper.to)).toBe(edited);
  expect((await traverse(edited)).summary.identity).toBe(identity);
});

test('a picture holds exactly the documents of the result, each after the node that led to it', async () => {
  const end = fc.oneof(fc.nat(6), fc.array(fc.nat(6), { maxLength: 3 }), fc.constant(null));
  const links = fc.array(fc.record({ from: end, to: end }), { minLength: 1, maxLength: 12 });
  const mapping = { mappings: { properties: { id: { type: 'long' }, from: { type: 'long' }, to: { type: 'long' } } } };
  const arrow = fc.constantFrom('-->', '<->');
  await fc.assert(
    fc.asyncProperty(links, arrow, fc.nat(4), fc.boolean(), async (ends, way, maxDepth, matchCluster) => {
      const query = `graphLookup g start=0, 1 edge=from${way}to maxDepth=${maxDepth} depthField=depth filter=(id != 2) as r`;
      const result = await run(
        query,
        ends.map((link, id) => ({ id, ...link })),
        { matchCluster },
        mapping,
      );
      const found = result.cells(0, 1)[0][0] as { id: number; depth: number }[];
      const { nodes } = result.traversals[0].picture(ALL);
      const once = found.filter(({ id }, index) => found.findIndex((other) => other.id === id) === index);
      const reached = nodes.filter(({ id, stoppedBy }) => id >= 0 && !stoppedBy);
      expect(reached.map(({ id, depth }) => [id, depth])).toEqual(once.map(({ id, depth }) => [id, depth]));
      for (const [index, { id, parent }] of nodes.entries()) {
        expect(id < 0 || nodes.slice(0, index).some((earlier) => earlier.id === parent && !earlier.stoppedBy)).toBe(
          true,
        );
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
