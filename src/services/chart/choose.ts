// Chooses the kind of chart and its columns, from a result's types and its query's hints.
import type { SchemaColumn } from '../../engine/api.ts';
import { type Hints, normalizeName } from './hints.ts';
import type { ChartKind, ChartOptions, ChartSpec } from './options.ts';
import type { ChartColumn } from './types.ts';

const NUMBERS = /^(tinyint|smallint|int|bigint|byte|short|integer|long|float|double|decimal)$/;
const UNDRAWABLE = /^(struct|object|array|nested|geo_point|binary)$/;
const ANOMALY_FLAGS = ['anomaly_grade', 'anomalous'];
const CLUSTER = 'ClusterID';

/** Lists the columns that can be drawn, each with the scale that suits its type. */
export function drawableColumns(schema: readonly SchemaColumn[]): ChartColumn[] {
  return schema
    .filter(({ type }) => !UNDRAWABLE.test(type))
    .map(({ name, type }) => ({
      name,
      scale: NUMBERS.test(type) ? 'number' : type === 'timestamp' || type === 'date' ? 'time' : 'category',
    }));
}

/** Finds the column in which `ad` flags anomalies, if the result has one. */
export function anomalyFlag(columns: readonly ChartColumn[]): string | undefined {
  return ANOMALY_FLAGS.find((flag) => columns.some(({ name }) => name === flag));
}

/** The names of a result's columns, sorted by the roles that they can have in a chart. */
interface Roles {
  readonly keys: string[];
  /** The numeric columns that are neither keys nor a model's output. */
  readonly measures: string[];
  readonly times: string[];
  readonly labels: string[];
  readonly binned?: string;
  /** The column in which `kmeans` numbers its clusters. */
  readonly cluster?: string;
  /** The column in which `ad` flags anomalies. */
  readonly flag?: string;
}

function rolesOf(columns: readonly ChartColumn[], hints: Hints): Roles {
  const present = (names: readonly string[] = []): string[] =>
    names.flatMap((wanted) => columns.find(({ name }) => normalizeName(name) === normalizeName(wanted))?.name ?? []);
  const keys = present(hints.keys);
  const flag = anomalyFlag(columns);
  const others = [...keys, CLUSTER, ...(flag ? [flag, 'score'] : [])];
  const withScale = (wanted: string): string[] =>
    columns.filter(({ scale }) => scale === wanted).map(({ name }) => name);
  return {
    keys,
    measures: withScale('number').filter((name) => !others.includes(name)),
    times: [...new Set([...present(hints.series?.time ? [hints.series.time] : []), ...withScale('time')])],
    labels: withScale('category').filter((name) => name !== flag),
    binned: present(hints.binned).find((name) => keys.length === 0 || name === keys[0]),
    cluster: present([CLUSTER])[0],
    flag,
  };
}

function kindFor({ keys, measures, times, labels, binned, cluster, flag }: Roles, hints: Hints): ChartKind {
  if (flag && measures.length > 0) return 'anomalies';
  if (binned) return 'histogram';
  if (cluster && !keys.includes(cluster) && measures.length > 0) return 'scatter';
  if (hints.keys) return keys.length > 0 && (hints.isSpanned || times.includes(keys[0])) ? 'line' : 'bar';
  // Rows with a time and text are events, which are best shown as a count over time.
  if (times.length > 0) return measures.length > 0 && labels.length === 0 ? 'line' : 'histogram';
  if (labels.length > 0) return 'bar';
  return measures.length > 1 ? 'scatter' : 'histogram';
}

function xFor(kind: ChartKind, { keys, measures, times, labels, binned }: Roles, hints: Hints): string | undefined {
  if (kind === 'anomalies') return times[0];
  if (kind === 'scatter') return measures.length > 1 ? measures[0] : (times[0] ?? keys[0]);
  if (kind === 'histogram') {
    const key = labels.includes(keys[0]) ? undefined : keys[0];
    return binned ?? key ?? times[0] ?? measures[0] ?? labels[0];
  }
  if (kind === 'line') return keys[0] ?? binned ?? times[0];
  return keys[0] ?? binned ?? labels[0] ?? (hints.keys ? undefined : times[0]);
}

function yFor(kind: ChartKind, x: string | null, color: string | null, { keys, measures, labels }: Roles): string[] {
  const free = measures.filter((name) => name !== x && name !== color);
  if (kind === 'histogram') return x !== null && keys.includes(x) ? free.slice(0, 1) : [];
  if (kind === 'bar' && x === null) return free;
  // Rows with many text columns are records with no obvious measure, so they are counted.
  if (kind === 'bar' && keys.length === 0 && labels.length > 2) return [];
  return kind === 'line' && color === null ? free : free.slice(0, 1);
}

/** Completes the user's options to a full spec. An option that names a missing column is ignored. */
export function chooseChart(columns: readonly ChartColumn[], hints: Hints, options: ChartOptions): ChartSpec {
  const roles = rolesOf(columns, hints);
  const ifPresent = (name: string | null | undefined): string | null | undefined =>
    name === null || columns.some((column) => column.name === name) ? name : undefined;
  const chosenOr = (chosen: string | null | undefined, automatic: string | undefined): string | null =>
    ifPresent(chosen) === undefined ? (ifPresent(automatic) ?? null) : (chosen ?? null);

  const kind = options.kind && (options.kind !== 'anomalies' || roles.flag) ? options.kind : kindFor(roles, hints);
  const x = chosenOr(options.x, xFor(kind, roles, hints));
  const numbers = options.y?.filter((name) => columns.some((each) => each.name === name && each.scale === 'number'));
  const chosenY = numbers?.length === 0 && options.y?.length !== 0 ? undefined : numbers;
  const split = kind === 'scatter' ? roles.cluster : kind === 'anomalies' ? hints.series?.category : undefined;
  const secondKey = x !== null && roles.keys.includes(x) ? roles.keys.find((key) => key !== x) : undefined;
  // Colour distinguishes either several measures or the values of a column, and cannot do both.
  const color = chosenY && chosenY.length > 1 ? null : chosenOr(options.color, split ?? secondKey);
  return { kind, x, y: chosenY ?? yFor(kind, x, color, roles), color };
}
