import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { samples } from './index.ts';

// Shared links name a sample instead of carrying it, so changing one byte changes what old links show.
// Never update a hash: add a sample under a new name.
const SHA256 = {
  weblogs: 'b71c26d2827d5c0af0d49bf510ff06bcefe2b38268e59dbbd8adb2e72c3793d8',
  accounts: '5cd9af19f16190613a140fa03f450d7ba7f4123ede231b443555e396316e578a',
  otellogs: 'f0f3952ec8235f0e974c98f5079950639d9857e8a119913d849ba19e4161e4c4',
  employees: 'a9f01e9449002d58abbf461c806d558eb6deaf2df7ad4e3922a977b18350977d',
  airports: 'e2f5f9e3980ce93a1dc989e90c1f4ee237dcdbfa80d07be001b9e83a63e38011',
  travelers: '5e78680dacf353a6a1fa08fa8c3c57d1feace106c558690e47d0edd3bd074dc8',
  people: '76977f74c547b4452e9b339e7bb423fbc3f49253877b2c027e2b548168f027a5',
  nyc_taxi: '4fa5e3929a46cd9a79eb608a96b5839592466b40d82120d0b93856aea13799ed',
  iris_data: 'd9fc89fb17f3782e934a668bd0616b67baa02ff8437d3b9105d7e6d31860d97d',
  services: '9707deaeec5e6c9364acea879b09c072545fc6c7342024de0869fa595163d82a',
};

function rowsOf<Row>(name: string): Row[] {
  const sample = samples.find((candidate) => candidate.name === name);
  if (!sample) throw new Error(`No sample is named ${name}`);
  return sample
    .ndjson()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function distinct<T>(values: T[]): T[] {
  return [...new Set(values)];
}

test.each(['first', 'second'])('no sample has changed, on the %s call', () => {
  const hashes = samples.map((sample) => [sample.name, createHash('sha256').update(sample.ndjson()).digest('hex')]);
  expect(Object.fromEntries(hashes)).toEqual(SHA256);
});

test('addresses and domains are those reserved for documentation', () => {
  const text = samples.map((sample) => sample.ndjson()).join('');
  const networks = distinct(text.match(/\b\d+\.\d+\.\d+(?=\.\d+\b)/g) ?? []);
  expect(networks.sort()).toEqual(['192.0.2', '198.51.100', '203.0.113']);
  expect(distinct(text.match(/(?<=\w@\w+\.)[\w.]+/g) ?? [])).toEqual(['example']);
});

test("accounts has the manual's account numbers and a few missing values", () => {
  const rows = rowsOf<{ account_number: number; email?: string; employer?: string }>('accounts');
  expect(rows.slice(0, 4).map((row) => row.account_number)).toEqual([1, 6, 13, 18]);
  expect(distinct(rows.map((row) => row.account_number))).toHaveLength(40);
  expect(rows.filter((row) => !row.email)).toHaveLength(4);
  expect(rows.filter((row) => !row.employer)).toHaveLength(5);
});

test('employees is one tree of five levels', () => {
  const rows = rowsOf<{ name: string; reportsTo: string | null }>('employees');
  const levels: string[][] = [];
  for (let level = rows.filter((row) => row.reportsTo === null); level.length > 0; ) {
    const names = level.map((row) => row.name);
    levels.push(names);
    level = rows.filter((row) => row.reportsTo !== null && names.includes(row.reportsTo));
  }
  expect(levels.map((level) => level.length)).toEqual([1, 3, 5, 11, 10]);
  expect(distinct(levels.flat())).toHaveLength(rows.length);
});

describe('airports', () => {
  const rows = rowsOf<{ airport: string; connects: string[] }>('airports');
  const routes = Object.fromEntries(rows.map((row) => [row.airport, row.connects]));

  test('every route and every traveler refers to one', () => {
    const nearest = rowsOf<{ nearestAirport: string }>('travelers').map((row) => row.nearestAirport);
    expect([...Object.values(routes).flat(), ...nearest].filter((code) => !routes[code])).toEqual([]);
  });

  test('there is a cycle, a diamond and a dead end', () => {
    expect(routes.JFK.filter((code) => routes[code].includes('JFK'))).toContain('BOS');
    expect(routes.ORD.filter((code) => routes[code].includes('SFO'))).toEqual(['DEN', 'SEA']);
    expect(routes.ACK).toEqual([]);
  });
});

describe('the story in weblogs', () => {
  type Row = Record<'@timestamp' | 'service' | 'message' | 'client_ip' | 'url', string> & { status: number };
  const rows = rowsOf<Row>('weblogs');
  const saying = (text: string): Row[] => rows.filter((row) => row.message.startsWith(text));
  const timeouts = saying('Timeout');

  test('rows are in time order, and evenings are busier than nights', () => {
    const times = rows.map((row) => row['@timestamp']);
    const during = (hour: string): number => times.filter((time) => time.includes(`T${hour}`)).length;
    expect(times).toEqual(times.toSorted());
    expect(during('19')).toBeGreaterThan(5 * during('02'));
  });

  test('a deploy, pool warnings, timeouts and a rollback follow in that order', () => {
    const phases = [
      saying('Deployed inventory'),
      saying('Connection pool').slice(0, 1),
      timeouts,
      saying('Rolled back'),
    ];
    for (const phase of phases) expect(phase).not.toEqual([]);
    const positions = phases.flat().map((row) => rows.indexOf(row));
    expect(positions).toEqual(positions.toSorted((a, b) => a - b));
  });

  test('timeouts spread from the deployed service to its callers, and outnumber other errors', () => {
    const waits = distinct(timeouts.map((row) => `${row.service} > ${row.message.split(' ').at(-1)}`));
    expect(waits).toEqual(['inventory > database', 'checkout > inventory', 'storefront > checkout']);
    expect(timeouts.length).toBeGreaterThan(5 * rows.filter((row) => row.status === 500).length);
  });

  test('the busiest client walks the catalog and alone is rate limited', () => {
    const limited = distinct(rows.filter((row) => row.status === 429).map((row) => row.client_ip));
    expect(limited).toEqual(['203.0.113.77']);
    const urlsOf = (ip: string): string[] => rows.filter((row) => row.client_ip === ip).map((row) => row.url);
    const others = distinct(rows.map((row) => row.client_ip)).filter((ip) => ip !== limited[0]);
    expect(distinct(urlsOf(limited[0])).length).toBeGreaterThan(3 * Math.max(...others.map((ip) => urlsOf(ip).length)));
  });
});
