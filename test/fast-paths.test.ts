// The vectorised operators against plain definitions, over tables of several batches.

import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BATCH_ROWS } from '../src/engine/exec/batch.ts';
import { createEngine } from '../src/library/index.ts';

/** Keys that take each path: dense, hashed, boxed, and dictionaries of both widths. */
const KEYS = {
  small: (random) => random(6),
  signed: (random) => random(5000) - 2500,
  fraction: (random) => random(40) / 8 + 0.5,
  huge: (random) => (random(50) === 0 ? 2n ** 60n + BigInt(random(3)) : random(9)),
  late: (random, id) => (id > BATCH_ROWS && random(20) === 0 ? [-1, 0.5, 1e9][random(3)] : random(300)),
  word: (random) => ['', 'a', 'B', 'é', 'ab'][random(5)],
  label: (random) => `k${random(700)}`,
};

function makeRows(seed, length) {
  let state = seed;
  const random = (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % bound;
  };
  return Array.from({ length }, (_, id) => ({
    id,
    ...Object.fromEntries(
      Object.entries(KEYS).map(([name, make]) => [name, random(8) === 0 ? null : make(random, id)]),
    ),
  }));
}

const order = (a, b) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1);
const key = fc.constantFrom(...Object.keys(KEYS));
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 3 });

function groupsOf(rows, names) {
  const groups = new Map();
  for (const row of rows) {
    const id = names.map((name) => `${typeof row[name]}${row[name]}`).join();
    groups.set(id, groups.get(id) ?? []);
    groups.get(id).push(row);
  }
  return [...groups.values()];
}

async function tableOf(length, seed) {
  const [rows, engine] = [makeRows(seed, length), createEngine()];
  const text = JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? `#${value}#` : value));
  await engine.load('t', text.replace(/"#|#"/g, ''));
  return { rows, engine };
}

const tables = await Promise.all([BATCH_ROWS - 1, BATCH_ROWS, BATCH_ROWS + 1, 2 * BATCH_ROWS + 500].map(tableOf));

/** `describe` gives a pipeline and the rows that it must return. */
function agrees(arbitrary, describe) {
  const tried = new Set();
  const property = fc.asyncProperty(fc.nat(tables.length - 1), arbitrary, async (table, input) => {
    if (tried.size === tried.add(JSON.stringify([table, input])).size) return;
    const { rows, engine } = tables[table];
    const [pipeline, expected] = describe(rows, input);
    const { datarows } = await engine.query({ query: `source=t | ${pipeline}` });
    // `toEqual` is many times slower, and is needed only to show a difference.
    if (!isDeepStrictEqual(datarows, expected)) expect(datarows).toEqual(expected);
  });
  return fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
}

test('sort, with and without a limit', () =>
  agrees(fc.tuple(keys, fc.nat(7), fc.constantFrom(1, 50, 1500, 9000)), (rows, [names, bits, limit]) => {
    const sign = (index) => ((bits >> index) & 1 ? -1 : 1);
    const compare = (a, b) => names.reduce((result, name, i) => result || sign(i) * order(a[name], b[name]), 0);
    const spec = names.map((name, i) => `${sign(i) < 0 ? '-' : '+'} ${name}`).join(', ');
    const expected = rows.toSorted(compare).slice(3, limit + 3);
    return [
      `eval next = id + 1 | sort ${spec} | fields next | head ${limit} from 3`,
      expected.map(({ id }) => [id + 1]),
    ];
  }));

test('stats', () =>
  agrees(keys, (rows, names) => {
    const present = (group, name) => group.map((row) => row[name]).filter((value) => value !== null);
    const expected = groupsOf(rows, names)
      .sort(([a], [b]) => names.reduce((result, name) => result || order(a[name], b[name]), 0))
      .map((group) => [
        group.length,
        present(group, 'word').length,
        present(group, 'signed').reduce((sum, value) => (sum ?? 0) + value, null),
        present(group, 'huge').sort(order).at(-1) ?? null,
        present(group, 'label').sort(order)[0] ?? null,
        ...names.map((name) => group[0][name]),
      ]);
    return [`stats count(), count(word), sum(signed), max(huge), min(label) by ${names}`, expected];
  }));

test('dedup', () =>
  agrees(fc.tuple(keys, fc.integer({ min: 1, max: 3 })), (rows, [names, count]) => {
    const complete = rows.filter((row) => names.every((name) => row[name] !== null));
    const kept = groupsOf(complete, names).flatMap((group) => group.slice(0, count).map(({ id }) => id));
    return [`dedup ${count} ${names} | fields id`, kept.sort(order).map((id) => [id])];
  }));

test('comparisons, null logic and computed fields through filters', () => {
  const operators = { '=': [0], '!=': [-1, 1], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
  const numeric = fc.constantFrom('small', 'signed', 'fraction', 'huge');
  return agrees(fc.tuple(numeric, fc.constantFrom(...Object.keys(operators)), numeric), (rows, [a, operator, b]) => {
    const holds = (row) =>
      row[a] === null || row[b] === null ? null : operators[operator].includes(order(row[a], row[b]));
    const kept = rows.filter((row) => row.id % 3 !== 0 && (holds(row) === false || row.word?.toUpperCase() === 'B'));
    return [
      `eval c = ${a} ${operator} ${b}, u = upper(word) | where (not (c) or u = 'B') and id % 3 != 0 | fields id, c, u`,
      kept.map((row) => [row.id, holds(row), row.word?.toUpperCase() ?? null]),
    ];
  });
});

test('hash joins', () =>
  agrees(fc.tuple(key, fc.constantFrom('inner', 'left', 'semi', 'anti')), (rows, [name, type]) => {
    const right = rows.filter(({ id }) => id % 97 === 0);
    const expected = rows.flatMap((row) => {
      const found = right.filter((other) => row[name] !== null && row[name] === other[name] && other.id < row.id);
      if (type === 'semi' || type === 'anti') return found.length > 0 === (type === 'semi') ? [[row.id]] : [];
      return found.length === 0 && type === 'left' ? [[row.id, null]] : found.map((other) => [row.id, other.id]);
    });
    const shown = type === 'semi' || type === 'anti' ? 'id' : 'id, r.id';
    const other = '[ source=t | where id % 97 = 0 ]';
    return [
      `${type} join left=l right=r on l.${name} = r.${name} and r.id < l.id ${other} | fields ${shown}`,
      expected,
    ];
  }));

test('a correlated aggregate, for all tuples together and for one at a time', () =>
  agrees(fc.tuple(key, fc.constantFrom('', '| head 1')), (rows, [name, tail]) => {
    const counts = new Map();
    for (const row of rows)
      if (row.id % 2 === 0 && row[name] !== null) counts.set(row[name], (counts.get(row[name]) ?? 0) + 1);
    return [
      `eval k = ${name}, n = [ source=t | where ${name} = k and id % 2 = 0 | stats count() ${tail} ] | fields n`,
      rows.map((row) => [counts.get(row[name]) ?? 0]),
    ];
  }));

const valuesIn = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);

test('percentiles and distinct counts', () =>
  agrees(fc.tuple(fc.constantFrom('small', 'word'), fc.nat(100)), (rows, [name, percent]) => {
    const expected = groupsOf(rows, [name])
      .sort(([a], [b]) => order(a[name], b[name]))
      .map((group) => {
        const values = valuesIn(group, 'signed').sort(order);
        const rank = Math.min(values.length - 1, Math.floor((percent / 100) * values.length));
        return [values[rank], new Set(valuesIn(group, 'label')).size, new Set(valuesIn(group, 'huge')).size];
      });
    return [`stats p${percent}(signed), dc(label), dc(huge) by ${name} | fields - ${name}`, expected];
  }));

test('streamstats windows', () =>
  agrees(
    fc.tuple(key, fc.constantFrom(1, 3, 40), fc.boolean(), fc.boolean()),
    (rows, [name, size, current, global]) => {
      const expected = [];
      for (const group of groupsOf(rows, [name])) {
        for (const [index, row] of group.entries()) {
          const end = current ? index + 1 : index;
          const reach = current ? size - 1 : size;
          const window = group.slice(Math.max(0, end - size), end).filter(({ id }) => !global || id >= row.id - reach);
          const values = valuesIn(window, 'signed');
          const sum = values.reduce((total, value) => (total ?? 0) + value, null);
          expected[row.id] = [
            values.length,
            sum,
            values.sort(order)[0] ?? null,
            new Set(valuesIn(window, 'word')).size || null,
          ];
        }
      }
      const aggregates = 'count(signed) as n, sum(signed) as s, min(signed) as m, dc(word) as d';
      return [
        `streamstats window=${size} current=${current} global=${global} ${aggregates} by ${name} | fields n, s, m, d`,
        expected,
      ];
    },
  ));

test('comparisons with a constant, in filters and in case', () => {
  const operators = { '=': [0], '!=': [-1, 1], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
  const numeric = fc.constantFrom('small', 'signed', 'fraction', 'huge');
  const input = fc.tuple(numeric, fc.constantFrom(...Object.keys(operators)), fc.constantFrom(0, 2, -7, 1.5));
  return agrees(input, (rows, [name, operator, bound]) => {
    const holds = (row) => row[name] !== null && operators[operator].includes(order(row[name], bound));
    const kind = (row) => (row.id % 5 === 0 ? 'fifth' : row.small > 3 ? 'large' : 'other');
    const kinds = "case(id % 5 = 0, 'fifth', small > 3, 'large' else 'other')";
    return [
      `eval kind = ${kinds} | where id > 9 and ${name} ${operator} ${bound} and kind != 'large' | fields id, kind`,
      rows.filter((row) => row.id > 9 && holds(row) && kind(row) !== 'large').map((row) => [row.id, kind(row)]),
    ];
  });
});

test('a sort after stats breaks its ties by the keys', () =>
  agrees(fc.tuple(keys, fc.constantFrom(5, 9000)), (rows, [names, limit]) => {
    const byKeys = ([a], [b]) => names.reduce((result, name) => result || order(a[name], b[name]), 0);
    const groups = groupsOf(rows, names).sort((a, b) => b.length - a.length || byKeys(a, b));
    return [
      `stats count() as n, min(id) as first by ${names} | fields n, first | sort - n | head ${limit}`,
      groups.slice(0, limit).map((group) => [group.length, group[0].id]),
    ];
  }));

test('text searched a page at a time', () =>
  agrees(
    fc.tuple(fc.constantFrom('k1', '1k', '69', 'K7', 'é', 'b'), fc.constantFrom('label', 'word')),
    (rows, [part, name]) => {
      const folded = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      const kept = rows.filter((row) => row[name] !== null && folded(row[name]).includes(folded(part)));
      return [
        `where ilike(${name}, '%${part}%') | rex field=${name} '${part}(?<rest>.*)' | eval cased = like(${name}, '%${part}%', true) | fields id, rest, cased`,
        kept.map(({ id, [name]: text }) => [id, text.match(`${part}(.*)`)?.[1] ?? null, text.includes(part)]),
      ];
    },
  ));

test('a join on unique keys', () =>
  agrees(fc.constantFrom('inner', 'left'), (rows, type) => {
    const partner = ({ signed }) => (signed !== null && signed >= 0 && signed % 2 === 0 ? rows[signed] : undefined);
    return [
      `${type} join left=l right=r on l.signed = r.id [ source=t | where id % 2 = 0 ] | fields id, r.label`,
      rows.filter((row) => type === 'left' || partner(row)).map((row) => [row.id, partner(row)?.label ?? null]),
    ];
  }));

test('a join that feeds stats, with and without repeated keys', () =>
  agrees(
    fc.tuple(key, fc.constantFrom('inner', 'left', 'semi', 'anti'), fc.boolean()),
    (rows, [name, type, unique]) => {
      const some = rows.filter((row) => row.id % 97 === 0 && row[name] !== null);
      const right = unique ? groupsOf(some, [name]).map(([first]) => first) : some;
      const ids = rows.flatMap((row) => {
        const found = right.filter((other) => row[name] === other[name]);
        if (type === 'semi' || type === 'anti') return found.length > 0 === (type === 'semi') ? [row.id] : [];
        return found.length === 0 && type === 'left' ? [row.id] : found.map((other) => row.id + other.id);
      });
      const other = `[ source=t | where id % 97 = 0 ${unique ? `| dedup ${name}` : ''} ]`;
      const both = type === 'semi' || type === 'anti' ? 'id' : 'id + ifnull(r.id, 0)';
      return [
        `${type} join left=l right=r on l.${name} = r.${name} ${other} | eval both = ${both} | stats count(), sum(both)`,
        [[ids.length, ids.length > 0 ? ids.reduce((sum, id) => sum + id) : null]],
      ];
    },
  ));

test('keys that come first as a column and then computed', () =>
  agrees(fc.constantFrom('label', 'word', 'small'), (rows, name) => {
    const change =
      name === 'small' ? ['small + 3', (n) => n + 3] : [`replace(${name}, 'k1', 'a')`, (s) => s.replace('k1', 'a')];
    const all = [...rows, ...rows.map((row) => ({ [name]: row[name] === null ? null : change[1](row[name]) }))];
    const expected = groupsOf(all, [name]).sort(([a], [b]) => order(a[name], b[name]));
    return [
      `fields ${name} | append [ source=t | eval ${name} = ${change[0]} | fields ${name} ] | stats count() by ${name}`,
      expected.map((group) => [group.length, group[0][name]]),
    ];
  }));

test('means, least values and distinct counts beside a count of the rows, with and without groups', () =>
  agrees(
    fc.tuple(fc.constantFrom('fraction', 'signed', 'small'), fc.subarray(['word', 'late'])),
    (rows, [name, by]) => {
      const expected = groupsOf(rows, by)
        .sort(([a], [b]) => by.reduce((result, key) => result || order(a[key], b[key]), 0))
        .map((group) => {
          const values = valuesIn(group, name);
          const mean = values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
          return [group.length, mean, values.sort(order)[0] ?? null, new Set(values).size];
        });
      const keys = by.length > 0 ? `by ${by}` : '';
      return [
        `stats count() as n, avg(${name}) as a, min(${name}) as m, dc(${name}) as d ${keys} | fields n, a, m, d`,
        expected,
      ];
    },
  ));

test('groups that come in runs', () =>
  agrees(fc.constantFrom(3, 100, 3000), (rows, width) => {
    const starts = rows.filter(({ id }) => id % width === 0).map(({ id }) => id);
    return [
      `eval at = id - 5000 - id % ${width} | stats count() by at`,
      starts.map((start) => [Math.min(width, rows.length - start), start - 5000]),
    ];
  }));

test('queries that run at the same time keep their memory apart', async () => {
  const { engine } = tables.at(-1);
  const queries = ['signed', 'label', 'late'].map(
    (name) => `source=t | eventstats sum(id) as s by ${name} | sort s, id`,
  );
  const answers = [];
  for (const query of queries) answers.push(await engine.query({ query }));
  expect(isDeepStrictEqual(await Promise.all(queries.map((query) => engine.query({ query }))), answers)).toBe(true);
});

test('a first filter on stored integers, with bounds in and beyond their range', async () => {
  const columns = {
    byte: [0, 254, 7],
    gaps: [0, null, 254],
    wide: [-(2 ** 31) + 1, 2 ** 31 - 1, 0],
    wideGaps: [-5, null, 2 ** 31 - 1],
  };
  const engine = createEngine();
  const rows = [0, 1, 2].map((id) =>
    Object.fromEntries([['id', id], ...Object.entries(columns).map(([name, values]) => [name, values[id]])]),
  );
  await engine.load('t', JSON.stringify(rows));
  const operators = { '=': [0], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
  for (const [name, values] of Object.entries(columns)) {
    for (const [operator, outcomes] of Object.entries(operators)) {
      for (const bound of [-1e10, -(2 ** 31), -1, -0.5, 0, 6.5, 254, 255, 2 ** 31 - 1, 1e10]) {
        const query = `source=t | where ${name} ${operator} ${bound} | fields id`;
        const kept = [0, 1, 2].filter((id) => values[id] !== null && outcomes.includes(order(values[id], bound)));
        expect((await engine.query({ query })).datarows.flat(), query).toEqual(kept);
      }
    }
  }
});

test('or, not, in and if, on numbers and on text', () =>
  agrees(
    fc.tuple(fc.constantFrom('small', 'signed', 'huge'), fc.constantFrom('word', 'label')),
    (rows, [number, text]) => {
      const passes = (row) =>
        [1, 4].includes(row[number]) ||
        ['a', 'k17'].includes(row[text]) ||
        (row.fraction !== null && row.fraction >= 5) ||
        row.id % 7 === 0 ||
        row.late === null;
      const picked = (row) => (row[text] === 'k1' ? row.id : row.small > 2 ? row.signed : -1);
      const condition = `${number} in (1, 4) or ${text} = 'a' or id % 7 = 0 or ${text} = 'k17' or not (fraction < 5) or isnull(late)`;
      return [
        `where ${condition} | eval v = case(${text} = 'k1', id, small > 2, signed else -1) | fields id, v`,
        rows.filter(passes).map((row) => [row.id, picked(row)]),
      ];
    },
  ));

test('functions of numbers, whether those repeat or not', () =>
  agrees(fc.constantFrom('small', 'signed', 'fraction', 'late'), (rows, name) => [
    `eval a = abs(${name}), f = floor(${name}), c = ceil(${name}), r = cbrt(${name}), m = id % 7 - (0 - id) % 5 | fields a, f, c, r, m`,
    rows.map(({ id, [name]: x }) => [
      ...[Math.abs, Math.floor, Math.ceil, Math.cbrt].map((compute) => (x === null ? null : compute(x) + 0)),
      (id % 7) + (id % 5),
    ]),
  ]));

test('parts and formats of times, before and after 1970', () =>
  agrees(fc.constantFrom(0.25, 37, 40_000), (rows, step) => {
    const parts =
      "h = hour(t), m = minute(t), s = second(t), d = day(t), f = date_format(t, '%Y-%m-%dT%H:%i'), g = strftime(t, '%T')";
    return [
      `eval t = timestampadd(millisecond, (id - 2000) * ${step * 1000}, '1970-01-01 00:00:00'), ${parts} | fields h, m, s, d, f, g`,
      rows.map(({ id }) => {
        const time = new Date((id - 2000) * step * 1000);
        const iso = time.toISOString();
        return [
          time.getUTCHours(),
          time.getUTCMinutes(),
          time.getUTCSeconds(),
          time.getUTCDate(),
          iso.slice(0, 16),
          iso.slice(11, 19),
        ];
      }),
    ];
  }));

test('in a subsearch, with nulls on either side', () =>
  agrees(fc.tuple(key, fc.boolean()), (rows, [name, withNull]) => {
    const members = new Set(
      rows.filter((row) => row.id < 60 && (withNull || row[name] !== null)).map((row) => row[name]),
    );
    const truth = (value) => (value === null ? null : members.has(value) || (members.has(null) ? null : false));
    return [
      `eval v = ${name} in [ source=t | where id < 60 ${withNull ? '' : `and isnotnull(${name})`} | fields ${name} ] | fields v`,
      rows.map((row) => [truth(row[name])]),
    ];
  }));

test('rounding agrees with the digits of the number', async () => {
  const texts = fc
    .sample(fc.stringMatching(/^[1-9]\d{0,10}\.\d{0,2}[059]{0,2}\d?$/), { seed: 1, numRuns: 2000 })
    .map((text) => `${text}0`);
  const engine = createEngine();
  await engine.load('t', texts.map((text) => `{"x":${text}}`).join('\n'));
  const atTwo = (text, halfUp) => {
    const [whole, fraction] = String(Number(text)).split('.');
    const thousandths = BigInt(whole + (fraction ?? '').padEnd(3, '0').slice(0, 3));
    return Number(`${(thousandths + (halfUp ? 5n : 0n)) / 10n}e-2`);
  };
  const { datarows } = await engine.query({
    query: 'source=t | eval r = round(x, 2), c = truncate(x, 2) | fields r, c',
  });
  expect(datarows).toEqual(texts.map((text) => [atTwo(text, true), atTwo(text, false)]));
});

test('blocks of doubles that lie inside, outside and across a range', async () => {
  const engine = createEngine();
  const rows = Array.from({ length: 9000 }, (_, id) => ({
    id,
    full: id + 0.5,
    gaps: id % 700 < 300 ? null : id + 0.5,
  }));
  await engine.load('t', JSON.stringify(rows));
  const idsOf = async (pipeline) =>
    (await engine.query({ query: `source=t | ${pipeline} | fields id` })).datarows.flat();
  for (const name of ['full', 'gaps']) {
    const inRange = rows.filter((row) => row[name] > 127.5 && row.id >= 50).map(({ id }) => id);
    expect(await idsOf(`head 9000 from 50 | where ${name} > 127.5`)).toEqual(inRange);
    expect(await idsOf(`where ${name} = 4596.5`)).toEqual([4596]);
    expect(await idsOf(`sort - ${name} | head 2`)).toEqual([8999, 8998]);
  }
  const nulls = rows.filter(({ gaps }) => gaps === null).map(({ id }) => id);
  expect(await idsOf('sort gaps | head 2000')).toEqual(nulls.slice(0, 2000));
});

test('arithmetic with a constant', () =>
  agrees(
    fc.tuple(fc.constantFrom('+', '-', '*', '/'), fc.constantFrom('0.1', '3.0', '1024.0', '0.0')),
    (rows, [operator, text]) => {
      const compute = {
        '+': (a, b) => a + b,
        '-': (a, b) => a - b,
        '*': (a, b) => a * b,
        '/': (a, b) => (b === 0 ? null : a / b),
      };
      return [
        `eval v = fraction ${operator} ${text} | fields v`,
        rows.map(({ fraction }) => [fraction === null ? null : compute[operator](fraction, Number(text))]),
      ];
    },
  ));

test('labels from case as keys, with repeats, nulls and others after them', () =>
  agrees(fc.constant(0), (rows) => {
    const kind = ({ small }) => (small > 4 || small === 0 ? 'a' : small > 2 ? 'b' : null);
    const all = [...rows.map(kind), ...rows.map(({ word }) => word)].map((word) => ({ word }));
    const groups = groupsOf(all, ['word']).sort(([a], [b]) => order(a.word, b.word));
    return [
      "eval word = case(small > 4, 'a', small > 2, 'b', small = 0, 'a') | append [ source=t ] | stats count() by word",
      groups.map((group) => [group.length, group[0].word]),
    ];
  }));

test('functions of computed text, whether that repeats or not', () =>
  agrees(fc.constantFrom('word', 'label'), (rows, name) => [
    `eval a = upper(concat(${name}, word)), b = upper(concat(${name}, cast(id as string))), n = length(${name})
     | fields a, b, n`,
    rows.map(({ [name]: text, word, id }) =>
      text === null
        ? [null, null, null]
        : [word === null ? null : (text + word).toUpperCase(), (text + id).toUpperCase(), text.length],
    ),
  ]));

test('isnotnull as a first filter', () =>
  agrees(key, (rows, name) => [
    `where isnotnull(${name}) | fields id`,
    rows.flatMap((row) => (row[name] === null ? [] : [[row.id]])),
  ]));

test('a correlated subsearch computes with the integers that tell its tuples apart', () =>
  agrees(fc.constant(0), (rows) => [
    'eval own = small | where exists [ source=t | where id = own * 2 and id > 4 ] | fields id',
    rows.flatMap(({ id, small }) => (small > 2 ? [[id]] : [])),
  ]));
