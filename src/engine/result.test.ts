import { expect, test } from 'vitest';
import { readDataset, Session } from './session.ts';

test('a released result throws on every kind of read', async () => {
  const session = new Session();
  session.datasets.set('t', await readDataset('t', '{"a":"x","b":"y"}{"a":"y","b":"z"}'));
  const result = await session.run({ query: 'source=t x | graphLookup t start=b edge=b-->a as found' });
  const [highlighted, [traversal]] = [result.highlighted(['*']), result.traversals];
  const reads = [
    () => result.cells(0, 1),
    () => result.numbers(0, 1, 0),
    () => result.matches(0, 1),
    () => result.toResponse(),
    () => result.highlighted(['*']),
    () => highlighted.cells(0, 1),
    () => traversal.picture({ limit: 10, expanded: [] }),
    () => traversal.document(0),
    () => traversal.sources(''),
  ];
  for (const read of reads) read();
  result.release();
  for (const read of reads) expect(read).toThrow('read after it was released');
});
