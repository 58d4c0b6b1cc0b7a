// Steps that group rows, or add a summary to them.
import { column, conditionOf, namesOf, SCALARS } from './pipelines-draft.mjs';
import { fields } from './pipelines-shaping.mjs';

const OF_NUMBERS = ['sum', 'sum', 'avg', 'avg', 'min', 'max', 'var_pop', 'var_samp', 'stddev_samp'];

/** Picks an aggregate: its call, and the kind of its result. */
function aggregateOf(draft, others = []) {
  const any = draft.field(...SCALARS);
  return draft.pick([
    () => ['count()', 'number'],
    () => [`${draft.pick(['count', 'dc', 'distinct_count'])}(${any.name})`, 'number'],
    () => [`${draft.pick(OF_NUMBERS)}(${draft.field('number').name})`, 'number'],
    () => [`${draft.pick(OF_NUMBERS)}(${draft.field('number').name})`, 'number'],
    ...others.map((make) => () => make(draft, any)),
  ])();
}

const byTime = (draft, { name, kind }) => [
  `${draft.pick(['earliest', 'latest'])}(${name}, ${draft.need('@timestamp').name})`,
  kind,
];
const percentile = (draft) => [
  draft.pick(['median(_)', 'p90(_)', 'percentile(_, 25)']).replace('_', () => draft.field('number').name),
  'number',
];
const counted = (draft) => [`count(eval(${conditionOf(draft)}))`, 'number'];
const values = (_, { name }) => [`values(${name})`, 'list'];

function byPosition(draft, { name, kind }) {
  draft.order();
  return draft.pick([
    [`first(${name})`, kind],
    [`last(${name})`, kind],
    [`list(${name})`, 'list'],
    [`take(${name}, 2)`, 'list'],
  ]);
}

function aggregatesOf(draft, others) {
  const picked = Array.from({ length: draft.pick([1, 2]) }, () => aggregateOf(draft, others));
  const columns = picked.map(([, kind]) => column(draft.newName('sum'), kind, ...(kind === 'number' ? [2, 10] : [])));
  return { text: picked.map(([call], index) => `${call} as ${columns[index].name}`).join(', '), columns };
}

const widthOf = (draft, { kind }) => draft.pick(kind === 'time' ? ['6h', '1d', '2d', '1w', '1M'] : [2, 10, 250]);

function keysOf(draft) {
  const columns = draft.oneIn(4) ? [] : draft.fields(draft.pick([1, 2]), ...SCALARS);
  const terms = columns.map(({ name }) => name);
  if (draft.oneIn(4)) {
    const subject = draft.field('number', 'time');
    columns.unshift({ ...subject, name: draft.newName('bucket') });
    terms.unshift(`span(${subject.name}, ${widthOf(draft, subject)}) as ${columns[0].name}`);
  }
  return { text: terms.length > 0 ? `by ${terms.join(', ')}` : '', columns };
}

const nullableOf = (draft) => draft.maybe('bucket_nullable=false', 'bucket_nullable=true');

function regroup(draft, stage, columns) {
  draft.replace(stage, columns);
  draft.unique = undefined;
}

export function stats(draft) {
  const [keys, aggregates] = [keysOf(draft), aggregatesOf(draft, [byTime, percentile, counted, values, byPosition])];
  regroup(draft, `stats ${nullableOf(draft)} ${aggregates.text} ${keys.text}`, [
    ...aggregates.columns,
    ...keys.columns,
  ]);
}

function eventstats(draft) {
  const { text, columns } = aggregatesOf(draft, [byTime]);
  draft.add(`eventstats ${nullableOf(draft)} ${text} ${keysOf(draft).text}`, ...columns);
}

function streamstats(draft) {
  const { text, columns } = aggregatesOf(draft, [byTime]);
  const reset = draft.oneIn(6) ? `${draft.pick(['reset_before', 'reset_after'])}=(${conditionOf(draft)})` : '';
  const options = [
    draft.maybe('current=false'),
    draft.maybe('window=1', 'window=3'),
    draft.maybe('global=false'),
    reset,
  ];
  draft.order();
  draft.add(`streamstats ${options.join(' ')} ${text} ${keysOf(draft).text}`, ...columns);
}

function trendline(draft) {
  const trend = column(draft.newName('trend'), 'number', 10);
  draft.order();
  draft.add(
    `trendline ${draft.pick(['sma', 'wma'])}(${draft.pick([1, 3])}, ${draft.field('number').name}) as ${trend.name}`,
    trend,
  );
}

function chart(draft) {
  const result = column(draft.newName('sum'), 'number', 2);
  const [call] = aggregateOf(draft, [percentile]);
  const [row, series] = draft.fields(2, 'number', 'text', 'flag');
  const span = row.kind === 'number' ? draft.maybe('span=10') : '';
  const splits = series ? `over ${row.name} ${span} by ${series.name}` : `by ${row.name} ${span}`;
  const options = series ? draft.maybe('limit=2', 'limit=0', 'usenull=false', 'limit=bottom2 useother=false') : '';
  regroup(draft, `chart ${options} ${call} as ${result.name} ${splits}`, [
    row,
    ...(series ? [column(series.name, 'text')] : []),
    result,
  ]);
}

function timechart(draft) {
  const time = draft.field('time');
  const rate = (own) => [`per_${own.pick(['minute', 'day'])}(${own.field('number').name})`];
  const [call] = aggregateOf(draft, [percentile, rate]);
  const series = draft.oneIn(2) ? [column(draft.field('text', 'flag').name, 'text')] : [];
  const by = series.length > 0 ? `by ${namesOf(series)}` : '';
  const stage = `timechart timefield=${time.name} span=${widthOf(draft, time)} ${draft.maybe('limit=2', 'limit=0')} ${call} ${by}`;
  regroup(draft, stage, [time, ...series, column(`\`${call}\``, 'number', 2)]);
}

function top(draft) {
  const [subject, ...keys] = draft.fields(2, ...SCALARS);
  const count = column(draft.newName('times'), 'number', 2);
  const by = keys.length > 0 ? `by ${namesOf(keys)}` : '';
  const options = `countfield='${count.name}' ${draft.maybe('usenull=false')}`;
  regroup(draft, `${draft.pick(['top', 'rare'])} 30 ${options} ${subject.name} ${by}`, [...keys, subject, count]);
}

function bin(draft) {
  const { name, kind } = draft.field('number', 'time');
  const ofNumbers = ['', 'span=10', 'span=2.5', 'span=log10', 'bins=5', 'minspan=20', 'start=0 end=500'];
  const option = draft.pick(kind === 'time' ? ['span=6h', 'span=1d', "span=12h aligntime='@d+3h'"] : ofNumbers);
  draft.add(`bin ${name} ${option}`, column(name, kind === 'time' ? kind : 'text'));
}

function timeBins(draft) {
  const time = draft.field('time');
  const [count, others] = [column(draft.newName('rows'), 'number', 2), draft.oneIn(3) ? [draft.field('text')] : []];
  const grouping = `stats count() as ${count.name} by ${namesOf([time, ...others])}`;
  regroup(draft, `bin ${time.name} bins=${draft.pick([2, 3, 5, 12, 40])} | ${grouping}`, [count, time, ...others]);
}

function totals(draft) {
  fields(draft);
  const summed = draft.maybe(namesOf(draft.fields(2, 'number')));
  const total = column(draft.newName('total'), 'number', 20);
  if (draft.oneIn(2)) draft.add(`addcoltotals ${summed}`);
  else draft.add(`addtotals ${summed} fieldname='${total.name}' ${draft.maybe('col=true')}`, total);
  draft.unique = undefined;
}

function transpose(draft) {
  fields(draft);
  draft.order();
  regroup(draft, 'transpose 2', [column('column', 'text'), column('`row 1`', 'text'), column('`row 2`', 'text')]);
}

function xyseries(draft) {
  const row = draft.field('text');
  const grouping = `stats count() as n by ${row.name}, ${draft.need('state').name}`;
  regroup(draft, `${grouping} | xyseries ${row.name} state in ('OPEN', 'DONE') n`, [
    row,
    column('OPEN', 'number', 1),
    column('DONE', 'number', 2),
  ]);
}

export const aggregatingSteps = [
  ...[stats, stats, stats, stats, eventstats, eventstats, streamstats, streamstats],
  ...[trendline, chart, timechart, top, bin, timeBins, totals, transpose, xyseries],
];
