import { expect, test } from 'vitest';
import { datasetsRead } from './datasets-read.ts';

test.each([
  ['source=a, `b c` | join id d | where x in [source=e-* | fields x]', ['a', 'b c', 'd', 'e-*']],
  ['describe a', ['a']],
  ['source=a | append [ source=a ]', ['a']],
  ['makeresults', []],
  ['source=a | where (', ['a']],
])('the patterns of %s', (query, patterns) => expect(datasetsRead(query).patterns).toEqual(patterns));

test.each([
  ['source=a | fields b', 'a'],
  ['source=a | lookup b id | join on id = id [ source=`c-1` ]', 'a b c-1'],
  ['source=a | join on x=y `c-2`', 'a c-2'],
  ['source=c*, a', 'a c-1 c-2'],
  ['source=a | where x in [source=*-2 | fields x]', 'a c-2'],
  ['source=a | graphLookup b start=x edge=x-->y as z', 'a b'],
  ['source=b | where', 'b'],
  ['index = a, *', 'a b c-1 c-2'],
  ['describe *', 'a b c-1 c-2'],
  ['source=abc-1', ''],
  ['source=b* | eval y = x * 2 | fields * | stats count(*)', 'b'],
])('%s reads %j', (query, names) => {
  expect(['a', 'b', 'c-1', 'c-2'].filter(datasetsRead(query).includes).join(' ')).toBe(names);
});
