import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { failure, loaded } from '../../test/loading.ts';

test('broken lines of NDJSON are listed, and leave nothing behind', async () => {
  const text = ['":0}', '{"a":1}', '{"a":"x","ghost":1 2}', '{"a":2}', '{"a":', '{"a":3}', '{"a":4}', '{"a":5,"b":"cu'];
  expect(await loaded(text.join('\n'))).toEqual(
    expect.objectContaining({
      columns: { 'a:bigint': [1, 2, 3, 4] },
      skippedLines: [
        { line: 1, reason: 'Expected a JSON object for each row but found "\\"".' },
        { line: 3, reason: 'Expected "," or "}" but found "2".' },
        { line: 5, reason: 'The line ends inside its record.' },
        { line: 8, reason: 'This string is not closed on its line.' },
      ],
    }),
  );
});

test('a broken line takes back the rows that it gave', async () => {
  const { columns, skippedLines } = await loaded('{"Records":[{"a":1}]}\n{"Records":[{"a":2},{"a":3},{');
  expect([columns, skippedLines[0].line]).toEqual([{ 'a:bigint': [1] }, 2]);
});

describe('any other broken file is refused with its place', () => {
  test.each(['3,"cu', '3,"', '3,"Error: x\n  at a\n  at'])('a CSV that is cut off at %j', async (cut) => {
    await expect(loaded(`a,b\n1,"x\ny"\n2,z\n${cut}`)).rejects.toThrow('never closed (line 5, column 3)');
  });

  test.each([
    ['[{"a":1},\n{"é":"ü" "b":2}]', 'Expected "," or "}" but found "\\"" (line 2, column 10).'],
    ['[{"a":1, "é" :2},\n{"a":1, "é" :?}]', 'Expected a value but found "?" (line 2, column 14).'],
    ['[{"a":1,\n"b":2},{"a":1,\n"b":?}]', 'Expected a value but found "?" (line 3, column 5).'],
    ['{"data":[\n{"a":1},\n{"a" 2},\n{"a":3}\n]}', 'Expected ":" but found "2" (line 3, column 6).'],
    ['[{"a":1},\r{"a":[1,', 'The file ends inside the record that starts here (line 2, column 1).'],
    ['{\n"data":[\n{"a":1},\n{"a" 2},\n{"a":3},\n{"a":4}\n]}', 'Expected ":" but found "2" (line 4, column 6).'],
    ['[{"a":1}', 'The file ends before the "]" that closes its array (line 1, column 9).'],
    ['{"a":1} /* open', 'The file ends inside the comment that starts here (line 1, column 9).'],
    ['{"a":"x\n"}', 'This string is not closed on its line (line 1, column 6).'],
    ['{"a":"\\x"}', 'This string has a backslash escape that JSON lacks (line 1, column 6).'],
    ['{"a":007}', 'This is not a JSON number. If it is a code, put it in double quotes (line 1, column 6).'],
    ['{a:1}', 'Expected a name in double quotes but found "a" (line 1, column 2).'],
    [
      '{"a":1}\n{"a":?}\n'.repeat(6),
      '6 of its lines are broken. The first: Expected a value but found "?" (line 2, column 6).',
    ],
    ['a,b\n"1\n1",2\né,"open\n3,4', 'The quote that opens this cell is never closed (line 4, column 3).'],
    [
      'a,b\r\n1,2,3',
      'This row has 3 cells, but the table has 2 columns. Put quotes around a cell that holds the separator (line 2, column 5).',
    ],
  ])('%j', async (text, message) => expect(await failure(loaded(text))).toBe(`DATA: ${message}`));

  test.each([
    [
      Buffer.concat([Buffer.from('a,b\né,ü\n1,'), Buffer.of(0xe9)]),
      'not UTF-8, as the start of the file is (line 3, column 3)',
    ],
    [gzipSync('{"a":1}\n'.repeat(99)).subarray(0, -9), 'The gzip file is damaged or cut off'],
    [Buffer.from('PK\x03\x04abc'), 'Excel workbook'],
    [Uint8Array.from({ length: 256 }, (_, i) => i), 'not a text file'],
  ])('bytes (%#)', async (bytes, message) => {
    expect(await failure(loaded(bytes))).toEqual(expect.stringMatching(/^DATA: /));
    expect(await failure(loaded(bytes))).toContain(message);
  });
});

describe('JSON in which a letter ends with the byte of a backslash', () => {
  const advice = /read as Windows-1252\. A wrong encoding .* UTF-8, .* choose its encoding/;

  test.each([
    ['shift_jis', '\x95\\', '表'],
    ['gbk', '\xd5\\', '誠'],
    ['big5', '\xa5\\', '功'],
  ])('is refused with the guess, and loads as %s', async (encoding, bytes, letter) => {
    const file = Buffer.from(`[{"a":"${bytes}"},\n{"a":"x"}]`, 'latin1');
    expect(await failure(loaded(file))).toMatch(/^DATA: .*\(line 1, column 7\)/);
    expect(await failure(loaded(file))).toMatch(advice);
    expect((await loaded(file, { encoding })).columns).toEqual({ 'a:string': [letter, 'x'] });
  });

  test('has the guess beside its skipped lines', async () => {
    const { skippedLines, notes } = await loaded(Buffer.from('{"a":"x"}\n{"a":"\x95\\"}\n{"a":"y"}', 'latin1'));
    expect([skippedLines.length, notes]).toEqual([1, [expect.stringMatching(advice)]]);
  });

  test('is not told of a guess if the encoding was chosen', async () => {
    const file = Buffer.from('[{"a":"\x95\\" 1}]', 'latin1');
    expect(await failure(loaded(file, { encoding: 'shift_jis' }))).toMatch(/column 11\)\.$/);
  });
});
