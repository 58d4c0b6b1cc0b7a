import { describe, expect, test } from 'vitest';
import { assistant, assistantOver, edited, inFull, session } from '../../../test/assisting.ts';
import { aggregates } from '../../engine/aggregates/registry.ts';
import { commands } from '../../engine/commands/registry.ts';
import { readDataset, Session } from '../../engine/session.ts';
import { samples } from '../../learn/samples/index.ts';
import { withAdvice } from './advice.ts';

// The query with «what is underlined», part of the message, the query after the fix, and a valid neighbour.
const ERRORS = [
  ['| «wher» age > 1', 'Did you mean where?', '| where age > 1', '| WHERE age > 1'],
  ['| eval x = «uper»(name)', 'Did you mean upper?', '| eval x = upper(name)', '| eval uper = name'],
  ['| stats «cont»()', 'Did you mean count?', '| stats count()', '| stats c()'],
  ['| fields «nmae»', 'Did you mean name?', '| fields name', '| fields na*'],
  ['source=«pest»', 'Did you mean pets?', 'source=pets', 'source=pet*'],
  ['| fields name | where «age» > 1', 'until the fields command (stage 2)', null, '| where age > 1 | fields name'],
  ['| head | stats count() by kind | sort «age»', 'stats command (stage 3)', null, '| stats count() by age | sort age'],
  [
    '| rename age as years | sort «age»',
    'called years since the rename command (stage 2)',
    '| rename age as years | sort years',
    '| eval years = age | sort age',
  ],
  ['| eval x = «age-legs»', 'part of a name', '| eval x = age - legs', '| eval x = chip-id'],
  ['| eval x = «age*2»', 'part of a name', '| eval x = age * 2', '| fields age*'],
  ['| where kind = «cat»', 'put it in quotes', "| where kind = 'cat'", 'source=pets kind=cat | where kind = name'],
  ['| where «first owner» = 1', 'needs backticks', '| where `first owner` = 1', '| fields name age'],
  ['source=people | sort «end»', 'needs backticks', 'source=people | sort `end`', '| eval sort = 1 | sort sort'],
  ['| stats count() | sort «count()»', 'needs backticks', '| stats count() | sort `count()`', '| sort num(age)'],
  ['| stats count() | sort -«count»', 'Did you mean', '| stats count() | sort -`count()`', '| top kind | sort -count'],
  ["| where «kind.keyword» = 'cat'", '.keyword', "| where kind = 'cat'", 'source=pets kind.keyword=cat'],
  ["| rex field=name «'(?<a_b>.)'»", 'underscore', "| rex field=name '(?<aB>.)'", "| rex field=name '(?<a>_)'"],
  ["| where born > «'03/25/2020'»", 'not a timestamp', "| where born > '2020-03-25 00:00:00'", "| where name > '3/25'"],
  ["| where born > «'03/04/2020'»", 'not a timestamp', null, "| where born > '2020-03-04T10:00:00Z'"],
  ["| eval d = «date '25 Mar 2020'»", 'not a date', "| eval d = date '2020-03-25'", "| eval d = '25 Mar 2020'"],
  ['| where born > «2020-03-25»', 'needs quotes', "| where born > '2020-03-25'", '| where age > 2020-03-25'],
  ['| eval n = «count»()', 'stats command', '| eventstats count() as count | eval n = count', '| stats count() as n'],
  ['«source=source=»pets', 'twice', 'source=pets', 'search source=pets'],
  ['| where kind = «“cat”»', 'straight quotes', "| where kind = 'cat'", "| where kind = '“cat”'"],
  ['source=pets kind=«‘cat’»', 'straight quotes', "source=pets kind='cat'", 'source=pets // ‘cat’'],
  [
    '«SELECT» name, age FROM pets WHERE age <> 3 ORDER BY age DESC LIMIT 5',
    'This is SQL',
    'source=pets\n| where age != 3\n| sort age DESC\n| fields name, age\n| head 5',
    'source=pets select from',
  ],
  [
    '«select» kind, count(*) from pets group by kind',
    'SQL',
    'source=pets\n| stats count() by kind',
    'select source=pets',
  ],
  ['«select» * from pets join people on age = id', 'SQL', null, '| join on age = id people'],
  ['| sort age | «tail» 2', 'no tail', '| sort age | reverse | head 2', '| eval tail = 1 | sort tail'],
  ['| «limit» 5', 'head', '| head 5', '| head limit=5'],
  ['| «order by» age', 'sort', '| sort age', '| eval order = 1'],
  ["| «search» kind='cat'", 'where', "| where kind='cat'", "search source=pets kind='cat'"],
  ['| «search» kind=c* Oslo', 'after source=', 'source=pets kind=c* Oslo', 'source=pets search'],
  ['| head | «search» Oslo', 'after source=', null, '| eval search = 1'],
  ['| «bucket» age span=2', 'bin', '| bin age span=2', '| eval bucket = 1'],
  ['| «transaction» kind', 'stats list', null, '| stats list(name) by kind'],
  [
    '| rename born as @timestamp | sort -«_time»',
    '@timestamp',
    '| rename born as @timestamp | sort -@timestamp',
    '| eval _time = born | sort _time',
  ],
  ['| eval n = «len»(name)', 'length', '| eval n = length(name)', '| eval len = 1'],
  ['| eval n = «mvcount»(array(1))', 'array_length', '| eval n = array_length(array(1))', '| eval mvcount = 1'],
  ['| eval n = case(«true()», 1)', 'no parentheses', '| eval n = case(true, 1)', "| eval n = 'true()'"],
  ['| eval n = name«.»"!"', 'joins texts', '| eval n = name+"!"', '| eval n = home.city'],
  [
    '| rename name as message | fields «_raw»',
    'no _raw',
    '| rename name as message | fields message',
    '| eval _raw = name | fields _raw',
  ],
  ["| rex field=«_raw» '(?<a>.)'", 'no _raw', null, "| rex field=name '(?<a>_raw)'"],
  ['| eval _raw = home | eval n = abs(«_raw»)', 'abs', null, '| eval _raw = age | eval n = abs(_raw)'],
  ['«| inputlookup pets.csv» | head', 'no inputlookup', 'source=pets | head', 'source=pets inputlookup'],
  [
    '| join on age = id «[| inputlookup people»]',
    'no inputlookup',
    '| join on age = id [source=people]',
    '| join on age = id people',
  ],
  ['| append «[| inputlookup people»]', 'no inputlookup', '| append [source=people]', '| eval inputlookup = 1'],
  ['| «inputlookup» append=t people', 'append [', null, '| append [source=people]'],
  ['| «outputlookup» x.csv', 'writes nothing', null, '| eval outputlookup = 1'],
  [
    '| «dedup 2 kind sortby -age» | head',
    'Sort first',
    '| sort -age | dedup 2 kind | head',
    '| eval sortby = 1 | dedup kind sortby',
  ],
  ['| «sort limit=»2 -age', 'without limit=', '| sort 2 -age', '| eval limit = 1 | sort limit'],
  ['| «makemv delim="," name»', 'split', '| eval name = split(name, ",")', '| eval makemv = 1'],
  ['| «makemv» name', 'split', null, "| eval name = split(name, ',')"],
  ['| «accum age» as total', 'running total', '| streamstats sum(age) as total', '| eval accum = 1'],
  ['| «accum» age', 'running total', null, '| streamstats sum(age) as age'],
  ['| «delta» age', 'row before', null, '| streamstats current=false window=1 max(age) as previous'],
  ['| «head (»age < 5)', 'not a condition', null, '| where age < 5'],
  ['| eval u = «urldecode»(name)', 'no urldecode', null, "| eval u = replace(name, '%20', ' ')"],
  ['«metadata» type=hosts', 'no metadata', null, 'source=pets metadata'],
  ['| «filldown» age', 'fillnull', null, '| fillnull value=0 age'],
  ['| «strcat» name ":" kind both', 'concat', null, '| eval both = concat(name, ":", kind)'],
  ['| «rangemap» field=age low=0-5', 'case(', null, "| eval size = case(age < 100, 'low' else 'high')"],
  ['| «extract» pairdelim=","', 'rex', null, '| eval y = extract(year from born)'],
  ['| «cluster» showcount=t', 'patterns', null, '| patterns name mode=aggregation'],
  ['| «fieldsummary»', 'describe', null, 'describe pets'],
  ['| «iplocation» name', 'geoip', null, '| eval iplocation = 1'],
  ['| «untable» name key value', 'transpose', null, '| fields name | transpose'],
  ['| «return» 2 name', 'in [source=', null, '| where age in [source=people | fields id]'],
  ['source=pets «[»search index=people | fields id]', 'in [source=', null, '| append [search index=people]'],
  [
    '| lookup people id as age «OUTPUTNEW» town',
    'missing values',
    '| lookup people id as age append town',
    '| lookup people id as age OUTPUT town',
  ],
  ['| stats count «AS "All pets"»', 'backticks', '| stats count AS `All pets`', '| eval n = "as"'],
  ['| rename name «as "Pet name"»', 'backticks', '| rename name as `Pet name`', '| rename name as pet'],
  ['| stats min(age) «max»(age) by kind', 'comma', '| stats min(age), max(age) by kind', '| stats count() by kind age'],
  ['| sort -age «name»', 'comma', '| sort -age, name', '| sort age desc'],
  ['| sort -age «nothing»', 'Unexpected', null, '| sort -age'],
  ['| append [| «hed» 1]', 'Did you mean head?', '| append [| head 1]', '| append [ ]'],
  ['| stats «mean»(age)', 'avg', '| stats avg(age)', '| stats avg(age) as mean'],
  ['| stats «stdev»(age)', 'sample', '| stats stddev_samp(age)', '| eval stdev = 1'],
  ['| stats «stdevp»(age)', 'population', '| stats stddev_pop(age)', '| eval stdevp = 1'],
  ['| stats «var»(age)', 'sample', '| stats var_samp(age)', '| eval var = 1'],
  ['| stats «varp»(age)', 'population', '| stats var_pop(age)', '| eval varp = 1'],
  ['| stats «estdc»(age)', 'dc', '| stats dc(age)', '| eval estdc = 1'],
  ['| stats «range»(age)', 'max and min', null, '| stats max(age) as a, min(age) as b | eval range = a - b'],
  ['| stats «mode»(age)', 'top 1', null, '| top 1 age'],
  ['| eval t = «strptime»(name, "%Y")', 'str_to_date', null, "| eval t = str_to_date(name, '%Y-%m-%d %H:%i:%s')"],
  ['| eval t = «relative_time»(now(), "-1d")', 'date_sub', null, '| eval t = date_sub(now(), interval 1 day)'],
  ['| where «searchmatch»("cat")', 'like(', null, "| where like(name, '%text%')"],
  ['| where «isnum»(name)', 'typeof', null, "| where regexp_match(name, '^[0-9]+$')"],
  ['| eval n = if(age > 3, 1, «null()»)', 'no else', null, '| eval n = case(age > 3, 1)'],
  ['| stats «count(*)»', 'count()', '| stats count()', "| where name = 'count(*)'"],
  ['| stats count() «group by» kind', 'by alone', '| stats count() by kind', '| stats count() as group by kind'],
  ['| where age«=null»', 'is null', '| where age is null', "| where name = 'null'"],
  ['| where age «!= null»', 'is not null', '| where age is not null', '| where isnotnull(age)'],
  ['| where age > 3 «head» 2', 'needs a |', '| where age > 3 | head 2', '| eval head = 1 | where head > 0'],
  ['source=pets «stats» count()', 'needs a |', 'source=pets | stats count()', 'source=pets stats count'],
  ['| where name = «“it’s"»', 'straight quotes', "| where name = 'it’s'", '| where name = "it’s"'],
  ['«pets» | head', 'begins with its source', 'source=pets | head', 'index=pets | head'],
  ['«where» age > 1', 'begin with source=', null, 'makeresults'],
  ['«kind=cat» | head', 'begin with source=', null, 'kind=cat source=pets | head'],
];

const WARNINGS = [
  [
    '| where «cidrmatch("10.0.0.0/8", name)»',
    'address first',
    '| where cidrmatch(name, "10.0.0.0/8")',
    '| where cidrmatch("10.0.0.1", "10.0.0.0/8")',
  ],
  [
    '| where «match»(name, "^M")',
    'regexp_match',
    '| where regexp_match(name, "^M")',
    '| where match(name, "$5. Miso")',
  ],
  ['«| tstats count where index=pets» by kind', 'no tstats', 'source=pets | stats count by kind', 'source=pets tstats'],
  ['source=pets «where» age > 3', 'needs a |', 'source=pets | where age > 3', 'source=pets where is it'],
  ['source=pets\n«top» kind', 'needs a |', 'source=pets\n| top kind', 'source=pets top kind'],
  ['«source» source=pets', 'Write source= once', 'source=pets', 'source=pets source'],
  ['source=pets «knd»=cat', 'Did you mean kind?', 'source=pets kind=cat', 'source=pets knd'],
  ['| fields age | kmeans «3»', 'centroids=3', '| fields age | kmeans centroids=3', '| fields age | kmeans'],
  ['| «match field=name query="x"»', 'no match command', "| where match(name, 'x')", '| where match(name, "x")'],
  ['«os>»source=pets', 'prompt', 'source=pets', 'source=pets;'],
  [
    '| where age > «avg»(age)',
    'one row at a time',
    '| eventstats avg(age) as avg_age | where age > avg_age',
    '| where age > avg(age, legs)',
  ],
];

const NOTES = [
  ['| eval x = «age / 2»', 'drops the fraction', '| eval x = age / 2.0', '| eval x = weight / 2, y = 6 / 2'],
  ['| eval x = «age / legs»', 'fraction', '| eval x = age / cast(legs as double)', '| eval x = age / 10 * 10'],
  ['| eval x = ceil(«age / 2»)', 'fraction', '| eval x = ceil(age / 2.0)', '| eval x = floor(age / 2)'],
];

describe.each([
  ['error', ERRORS],
  ['warning', WARNINGS],
  ['info', NOTES],
])('%s', (severity, cases) => {
  test.each(cases)('%s', async (marked, message, fixed, neighbour) => {
    const text = inFull(marked);
    const query = text.replace(/[«»]/g, '');
    const remarks = await assistant.lint(query);
    const [from, to] = [text.indexOf('«'), text.indexOf('»') - 1];
    expect(remarks).toMatchObject([{ severity, from, to, message: expect.stringContaining(message) }]);
    const [{ fix }] = remarks;
    expect(fix ? edited(query, fix) : null).toBe(fixed && inFull(fixed));
    for (const valid of [fixed ?? '', neighbour]) {
      // A curly quote is fine inside a string, although it is beyond what a cluster can encode.
      const others = (await assistant.lint(inFull(valid))).filter(({ id }) => id !== 'beyond-latin-1');
      expect(others, valid).toEqual([]);
    }
  });
});

test('a run fails with the same words and fix as the editor shows', async () => {
  const [{ message, fix }] = await assistant.lint('select name from pets');
  await expect(session.run({ query: 'select name from pets' })).rejects.toMatchObject({ message, fix });
});

test('a very long query is still checked, but gets no advice', async () => {
  const query = `source=pets | stats count(*)${' '.repeat(200_000)}`;
  expect(await assistant.lint(query)).toMatchObject([{ severity: 'error', fix: undefined }]);
  expect(await assistant.complete(query, 14)).toBeUndefined();
});

test('what was noticed before an error is still shown', async () => {
  const remarks = await assistant.lint('source=pets | eval x = age / 2 | fields nmae');
  expect(remarks.map(({ severity }) => severity)).toEqual(['info', 'error']);
});

test('no example in the reference is underlined as a mistake', async () => {
  const withSamples = new Session({}, { advise: withAdvice });
  for (const { name, ndjson } of samples) withSamples.datasets.set(name, await readDataset(name, ndjson()));
  const examples = [
    ...commands.entries.flatMap((entry) => entry.examples),
    ...aggregates.entries.map((entry) => entry.example),
  ];
  for (const { query } of examples) {
    const remarks = await assistantOver(withSamples).lint(query);
    expect(
      remarks.filter(({ severity }) => severity !== 'info'),
      query,
    ).toEqual([]);
  }
});
