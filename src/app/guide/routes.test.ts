import { expect, test } from 'vitest';
import { routeOf } from './routes.ts';

test.each([
  ['#learn', { section: 'learn', page: '' }],
  ['#learn/time-range/', { section: 'learn', page: 'time-range' }],
  ['#reference/command/graphLookup', { section: 'reference', page: 'command/graphLookup' }],
  ['#learning', undefined],
  ['#learn/q=1', undefined],
  ['#q=learn', undefined],
  ['', undefined],
])('the fragment "%s" opens %o', (fragment, route) => expect(routeOf(fragment)).toEqual(route));
