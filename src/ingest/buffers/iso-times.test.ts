import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loaded } from '../../../test/loading.ts';
import { parseTimestamp } from '../../values/temporal.ts';
import { IsoTimes } from './iso-times.ts';

const digits = (count, most) => fc.nat(most).map((number) => String(number).padStart(count, '0'));
const nearlyTimes = fc
  .tuple(
    fc.constantFrom('1799', '1800', '1969', '2024', '2100', '2199', '2200', '20x4'),
    digits(2, 13),
    digits(2, 32),
    fc.constantFrom('T', 'T', ' ', '_'),
    digits(2, 24),
    digits(2, 60),
    digits(2, 60),
    fc.constantFrom('', '.', '.0', '.50', '.123', '.000001', '.1234567', ',5'),
    fc.constantFrom('', 'Z', 'z', '+00:00', '-00:00', '-0330', '+05:45', '+24:00', '+01', ' UTC'),
  )
  .map(([y, m, d, between, h, min, s, fraction, zone]) => `${y}-${m}-${d}${between}${h}:${min}:${s}${fraction}${zone}`);

test('a time read from bytes is the one that its text gives, and is spelt again exactly', () => {
  const times = new IsoTimes();
  const read = fc.sample(nearlyTimes, { seed: 1, numRuns: 5000 }).filter((text) => {
    const micros = times.read(new TextEncoder().encode(`"${text}9`), 1, text.length + 1);
    if (Number.isNaN(micros)) return false;
    expect([micros, times.format(times.tag, micros)]).toEqual([parseTimestamp(text), text]);
    return true;
  });
  expect(read.length).toBeGreaterThan(200);
});

const TIMES = ['2024-03-01T09:30:00.50Z', '2024-03-01 09:30:00+01:00'];
const json = (values) => JSON.stringify(values.map((x) => ({ x })));

test('times keep their spelling in a field that turns out to be text', async () => {
  expect((await loaded(json([...TIMES, 'soon']))).columns).toEqual({ 'x:string': [...TIMES, 'soon'] });
  expect((await loaded(json([5, ...TIMES]))).columns).toEqual({ 'x:string': ['5', ...TIMES] });
  expect((await loaded(json(TIMES), { types: { x: 'string' } })).columns).toEqual({ 'x:string': TIMES });
});

test('they stay times beside nulls and other spellings', async () => {
  const shown = ['2024-03-01 09:30:00.5', '2024-03-01 08:30:00'];
  expect((await loaded(json([null, ...TIMES]))).columns).toEqual({ 'x:timestamp': [null, ...shown] });
  expect((await loaded(`x,y\n${TIMES.join(',1\n')},1\n2 Mar 2024,1`)).columns['x:timestamp']).toEqual([
    ...shown,
    '2024-03-02 00:00:00',
  ]);
});
