import { expect, test } from 'vitest';
import { datasetsIn } from './datasets-in.ts';

test.each([
  ['source=a, `b c` | join id d | where x in [source=e-* | fields x]', ['a', 'b c', 'd', 'e-*']],
  ['describe a', ['a']],
  ['makeresults', []],
  ['source=a | where (', []],
])('the datasets of %s', (query, names) => expect(datasetsIn(query)).toEqual(names));
