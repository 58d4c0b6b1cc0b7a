import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Unescaper } from './escapes.ts';

const escaped = (text) => text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const character = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  fc.constantFrom(...'a"\\/\b\f\n\r\t\0é€\ufeff\uffff😀\u{10ffff}'),
);
const validPiece = fc.oneof(
  character.map((text) => JSON.stringify(text).slice(1, -1)),
  character.map(escaped),
  fc.constantFrom('\\/', '\\u00E9', '\\uD83D\\uDE00'),
);
const brokenPiece = fc.constantFrom('\\ud83d', '\\ude00', '\\u12', '\\u12g4', '\\ug234', '\\x', '\\U0041', '\\é', '\n');

const unescaper = new Unescaper();
/** The rest of a line, which an escape near the end of the bytes would lack. */
const REST = `"${' '.repeat(12)}`;

function parsed(written) {
  try {
    return JSON.parse(`"${written}"`);
  } catch {
    return undefined;
  }
}

function expectRead(written, end) {
  expect(end).toBe(Buffer.byteLength(written));
  expect(Buffer.from(unescaper.bytes.subarray(0, unescaper.length)).toString('hex')).toBe(
    Buffer.from(parsed(written)).toString('hex'),
  );
  expect(unescaper.surplus).toBe(end - written.length);
}

test('a string reads as JSON.parse reads it, and is left to the slow path only if it is not well formed', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof({ arbitrary: validPiece, weight: 8 }, brokenPiece)), (pieces) => {
      const written = pieces.join('');
      const end = unescaper.read(Buffer.from(written + REST), 0);
      if (parsed(written)?.isWellFormed()) expectRead(written, end);
      else expect(end).toBe(-1);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a string that is cut off anywhere is left to the slow path', () => {
  fc.assert(
    fc.property(fc.array(validPiece), (pieces) => {
      const bytes = Buffer.from(pieces.join(''));
      for (let end = 0; end <= bytes.length; end++) expect(unescaper.read(bytes.subarray(0, end), 0)).toBe(-1);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a string that nearly fills the buffer is read whole or not at all', () => {
  for (const last of ['😀', escaped('😀'), '\\n']) {
    for (let room = 0; room < 30; room++) {
      const written = 'a'.repeat(unescaper.bytes.length - room) + last;
      const end = unescaper.read(Buffer.from(written + REST), 0);
      if (end !== -1 || room > 24) expectRead(written, end);
    }
  }
});
