import { expect, test } from 'vitest';
import { Breaks } from './breaks.ts';

test.each([
  ['sentence', 'It ran. |Then not. and 3.5 more. 4 left! |end'],
  ['sentence', 'No file.|/var/log is full.  |see "disk." |(Twice) a.b'],
  ['word', 'web01| |$3.50| |5%| |.25| |well-known|:|a_b|  \n| |db|-|1|東京|タワー'],
])('a %s ends as in Java: %j', (unit, cut) => {
  const text = cut.replaceAll('|', '');
  const breaks = new Breaks(text, unit);
  const parts = [];
  for (let from = 0; from < text.length; from = breaks.after(from)) parts.push(text.slice(from, breaks.after(from)));
  expect(parts.join('|')).toBe(cut);
});
