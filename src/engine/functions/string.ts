// String functions. Positions count from 1 and, as in Java, in UTF-16 units.

import { lengthsOfEntries } from '../../columnar/dictionary-text.ts';
import { PplError } from '../../common/errors.ts';
import { lift } from '../expressions/lift.ts';
import { type FunctionDefinition, scalar } from './definition.ts';

function trimStart(text: string): string {
  let start = 0;
  while (text[start] === ' ') start++;
  return text.slice(start);
}

function trimEnd(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function concat(...parts: string[]): string {
  let whole = parts[0];
  for (let i = 1; i < parts.length; i++) whole += parts[i];
  return whole;
}

function locate(part: string, text: string, start = 1): number {
  if (start === 0) throw new PplError('EVALUATION', 'Positions count from 1, so a search cannot start at 0.');
  if (start > 0) return start > Math.max(1, text.length) ? 0 : text.indexOf(part, start - 1) + 1;
  return text.length + start <= 0 ? 0 : text.slice(0, text.length + start + 1).lastIndexOf(part) + 1;
}

function substring(text: string, start: number, length?: number): string {
  if (length === undefined) return text.slice(Math.max(0, start - 1));
  if (length < 0)
    throw new PplError('EVALUATION', `The length of a substring cannot be negative, but it is ${length}.`);
  return text.slice(Math.max(0, start - 1), Math.max(0, start - 1 + length));
}

export const stringFunctions: readonly FunctionDefinition[] = [
  {
    name: 'concat',
    usage: 'concat(text, …)',
    summary: 'Joins strings end to end. The result is null if any of them is.',
    example: ["concat('piped', ' ', 'language')", 'piped language'],
    bind: scalar(['string', '...string'], 'string', concat),
  },
  {
    name: 'concat_ws',
    usage: 'concat_ws(separator, text, …)',
    summary: 'Joins strings with a separator between them, skipping nulls.',
    example: ["concat_ws('/', 'api', 'orders')", 'api/orders'],
    bind: (call) =>
      lift(
        'string',
        call.args(['string', 'string', '...string']),
        (separator: string | null, ...parts: (string | null)[]) =>
          separator === null ? null : parts.filter((part) => part !== null).join(separator),
        { takesNulls: true },
      ),
  },
  {
    name: 'length',
    usage: 'length(text)',
    summary: 'The number of characters in a string.',
    example: ["length('café')", 4],
    bind: scalar(['string'], 'int', (text) => text.length, { textKernel: lengthsOfEntries }),
  },
  {
    name: 'locate',
    usage: 'locate(part, text[, start])',
    summary: 'Where a part first occurs in a string, counting from 1, or 0 if it does not.',
    example: ["locate('/', '/api/orders', 2)", 5],
    bind: scalar(['string', 'string', 'integer?'], 'int', locate),
  },
  {
    name: 'position',
    usage: 'position(part in text)',
    summary: 'Where a part first occurs in a string, counting from 1, or 0 if it does not.',
    example: ["position('@' in 'ops@example.com')", 4],
    bind(call) {
      // A cluster also takes position(part, text).
      const separator = call.node.separators[0] === ',' ? ',' : 'in';
      return lift('int', call.args(['string', 'string'], separator), locate);
    },
  },
  {
    name: 'lower',
    usage: 'lower(text)',
    summary: 'A string in lower case.',
    example: ["lower('WARN')", 'warn'],
    bind: scalar(['string'], 'string', (text) => text.toLowerCase()),
  },
  {
    name: 'upper',
    usage: 'upper(text)',
    summary: 'A string in upper case.',
    example: ["upper('get')", 'GET'],
    bind: scalar(['string'], 'string', (text) => text.toUpperCase()),
  },
  {
    name: 'ltrim',
    usage: 'ltrim(text)',
    summary: 'Removes the spaces at the start of a string. Tabs and line breaks stay.',
    example: ["ltrim('  ok ')", 'ok '],
    bind: scalar(['string'], 'string', trimStart),
  },
  {
    name: 'rtrim',
    usage: 'rtrim(text)',
    summary: 'Removes the spaces at the end of a string. Tabs and line breaks stay.',
    example: ["rtrim(' ok  ')", ' ok'],
    bind: scalar(['string'], 'string', trimEnd),
  },
  {
    name: 'trim',
    usage: 'trim(text)',
    summary: 'Removes the spaces at both ends of a string. Tabs and line breaks stay.',
    example: ["trim('  ok  ')", 'ok'],
    bind: scalar(['string'], 'string', (text) => trimEnd(trimStart(text))),
  },
  {
    name: 'reverse',
    usage: 'reverse(text)',
    summary: 'A string backwards.',
    example: ["reverse('stressed')", 'desserts'],
    bind: scalar(['string'], 'string', (text) => [...text].reverse().join('')),
  },
  {
    name: 'ascii',
    usage: 'ascii(text)',
    summary: 'The code of the first character, or 0 for an empty string.',
    example: ["ascii('A')", 65],
    bind: scalar(['string'], 'int', (text) => text.charCodeAt(0) || 0),
  },
  {
    name: 'strcmp',
    usage: 'strcmp(a, b)',
    summary: '-1, 0 or 1, as the first string sorts before, with or after the second.',
    example: ["strcmp('apple', 'pear')", -1],
    bind: scalar(['string', 'string'], 'int', (a, b) => Number(a > b) - Number(a < b)),
  },
  {
    name: 'left',
    usage: 'left(text, count)',
    summary: 'The first characters of a string.',
    example: ["left('node-042', 4)", 'node'],
    bind: scalar(['string', 'integer'], 'string', (text, count) => text.slice(0, Math.max(0, count))),
  },
  {
    name: 'right',
    usage: 'right(text, count)',
    summary: 'The last characters of a string.',
    example: ["right('node-042', 3)", '042'],
    bind: scalar(['string', 'integer'], 'string', (text, count) => (count > 0 ? text.slice(-count) : '')),
  },
  {
    name: 'substring',
    aliases: ['substr'],
    usage: 'substring(text, start[, length])',
    summary: 'Part of a string, from a position that counts from 1.',
    example: ["substring('2024-03-31', 6, 2)", '03'],
    bind: scalar(['string', 'integer', 'integer?'], 'string', substring),
  },
];
