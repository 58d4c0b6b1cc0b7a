// One round of generated queries over awkward data.

import { ExecutionContext } from '../../src/engine/exec/context.ts';
import { quoteField } from '../../src/language/names.ts';
import { chartOf } from '../../src/services/chart/chart.ts';
import { CHART_KINDS } from '../../src/services/chart/options.ts';
import { exportChunk } from '../../src/services/export/chunks.ts';
import { EXPORT_FORMATS } from '../../src/services/export/formats.ts';
import { Steps } from '../../src/services/steps.ts';
import { awkwardSession } from './awkward.ts';
import { trace } from './dice.ts';
import { writerFor } from './generate.ts';
import { differs, flawOfError, flawOfResult } from './judge.ts';

const settings = { 'plugins.calcite.all_join_types.allowed': true, 'plugins.ppl.query.timeout': '10s' };
const sessions = [
  await awkwardSession({ settings }),
  await awkwardSession({
    matchCluster: true,
    settings: { ...settings, 'plugins.ppl.syntax.legacy.preferred': false, 'plugins.query.size_limit': 1e9 },
  }),
];

const SOURCES = [
  'few',
  'few',
  'few',
  'few',
  'mapped',
  'mapped',
  'mapped',
  'few,mapped',
  'one',
  'empty',
  'bare',
  'many',
];
const VARIES = /rand\(/i;

/** Adds stages for which the binder has no objection. What it says of the others must be proper too. */
function grow(dice, session, report) {
  let [query, fields] = ['', ['n', 's', 'k', '@timestamp']];
  for (let stages = 2 + dice.below(3), tries = 0; stages > 0 && tries < 30; tries++) {
    const writer = writerFor(dice, fields);
    const start = () => (dice.chance(15) ? writer.start() : `source=${dice.pick(SOURCES)}`);
    const longer = query ? `${query} | ${writer.stage()}` : start();
    try {
      trace(longer);
      const { scope } = session.bind(longer).stages.at(-1).plan;
      const added = scope.visible.map(({ name }) => name).filter((name) => query && !fields.includes(name));
      // What a stage has just made is the likeliest to surprise the next.
      fields = [...scope.fields.map(({ name }) => name), ...added, ...added, ...added, ...added];
      query = longer;
      stages--;
    } catch (error) {
      const flaw = flawOfError(error, longer);
      if (flaw) report(longer, flaw);
    }
  }
  return query;
}

async function answer(session, report, query, more) {
  try {
    trace(query);
    const result = await session.run({ query, ...more });
    const rows = result.cells(0, result.total);
    const flaw = flawOfResult(result, rows);
    if (flaw) report(query, flaw);
    return { result, rows };
  } catch (error) {
    const flaw = flawOfError(error, query);
    if (flaw) report(query, flaw);
    return undefined;
  }
}

/** What the page does with a result: it draws it, exports it, and counts the rows of its stages. */
async function view(dice, query, result) {
  const { schema, total } = result;
  const source = { query, schema, total, cells: result.cells.bind(result), numbers: result.numbers.bind(result) };
  await chartOf(source, { kind: dice.pick([undefined, ...CHART_KINDS]) });
  exportChunk(result, dice.pick(Object.keys(EXPORT_FORMATS)), 0);
  const steps = new Steps(result, {});
  steps.columnChanges();
  await steps.countRows(dice.below(result.query.stages.length), new ExecutionContext());
}

export async function pipelineRound(dice, report) {
  const session = sessions[dice.chance(85) ? 0 : 1];
  async function expectRows(query, what, expected) {
    const other = await answer(session, report, query);
    const flaw = other && differs(what, other.rows, expected);
    if (flaw) report(query, flaw);
  }

  const query = grow(dice, session, report);
  const first = await answer(session, report, query);
  if (!first) return;
  const { result, rows } = first;
  const flaw = await view(dice, query, result).catch((error) => flawOfError(error));
  if (flaw) report(query, flaw);
  if (result.query.reshape || VARIES.test(query)) return;
  // `stats` drains its input, where a result pulls it.
  await expectRows(`${query} | stats count()`, 'counted and listed rows differ', [[rows.length]]);
  await expectRows(`${query} | head 3`, 'the first rows differ', rows.slice(0, 3));
  const column = dice.below(result.schema.length || 1);
  const values = rows.map((row) => row[column]);
  // A field with several values in a row may show only the first.
  if (
    !result.fields[column] ||
    result.fields[column].value.allValues ||
    values.some((value) => value && typeof value === 'object')
  )
    return;
  // An infinity is a value, although a response shows it as null.
  if (result.numbers(0, rows.length, column)?.some((number) => Math.abs(number) === Number.POSITIVE_INFINITY)) return;
  const name = quoteField(result.schema[column].name);
  const present = values.filter((value) => value !== null);
  await expectRows(`${query} | stats count(${name}), dc(${name})`, 'counted and listed values differ', [
    [present.length, new Set(present).size],
  ]);
  if (dice.chance(20)) await answer(session, report, query, { highlight: ['*'] });
}

/** One call on every kind of field. It is cheap, so many more of them can be tried. */
export async function callRound(dice, report) {
  const name = dice.pick(['few', 'mapped']);
  const [session] = sessions;
  const writer = writerFor(
    dice,
    session.datasets.get(name).fields.map((field) => field.name),
  );
  const stage = dice.pick([
    () => `eval v = ${writer.call()} | fields v`,
    () => `eval v = ${writer.call()} | fields v`,
    () => `${dice.pick(['stats', 'streamstats'])} ${writer.aggregate()} as v | fields v`,
    writer.stage,
  ]);
  await answer(session, report, `source=${name} | ${stage()}`);
}
