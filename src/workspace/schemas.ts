// Schemas for JSON that comes from anyone: a workspace file or a link.

import * as v from 'valibot';
import { isObject } from '../common/json.ts';
import type { ControlValues } from '../engine/settings/controls.ts';
import { CONTROLS } from '../engine/settings/controls.ts';
import { READ_OPTION_ENTRIES, type ReadOptions } from '../ingest/read-options.ts';
import { CHART_KINDS } from '../services/chart/options.ts';
import { isDatasetName } from './dataset-name.ts';
import { GRAPH_LAYOUTS, VIEW_NAMES } from './view-state.ts';

/** The last millisecond that a `Date` holds. */
const MAX_TIME = 8.64e15;

/** A count, a size, or a time in milliseconds. */
export const Count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_TIME));
export const DatasetName = v.pipe(v.string(), v.check(isDatasetName));

/** An object with no other members than these. The library's own would take an array too. */
export const exactObject = <const Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(v.custom<v.InferInput<v.StrictObjectSchema<Entries, undefined>>>(isObject), v.strictObject(entries));

/** The options stay the object that was given, since they are compared as JSON text. */
const readOptions = (schema: v.GenericSchema) =>
  v.custom<ReadOptions>((value) => isObject(value) && v.is(schema, value));

export const StoredReadOptions = readOptions(v.looseObject(READ_OPTION_ENTRIES));
export const LinkedReadOptions = readOptions(v.strictObject(READ_OPTION_ENTRIES));

export const Settings: v.GenericSchema<Partial<ControlValues>> = exactObject(
  Object.fromEntries(CONTROLS.map(({ name, accepts }) => [name, v.optional(v.custom(accepts))])),
);

const OptionalText = v.optional(v.string());

/** The members of an object schema for `ViewState`. */
export const VIEW_STATE_ENTRIES = {
  view: v.optional(v.picklist(VIEW_NAMES)),
  chart: v.optional(
    exactObject({
      kind: v.optional(v.picklist(CHART_KINDS)),
      x: v.nullish(v.string()),
      y: v.optional(v.array(v.string())),
      color: v.nullish(v.string()),
    }),
  ),
  graph: v.optional(
    exactObject({
      traversal: v.optional(Count),
      source: v.optional(Count),
      layout: v.optional(v.picklist(GRAPH_LAYOUTS)),
      labelField: OptionalText,
    }),
  ),
  highlight: v.optional(
    exactObject({
      on: v.optional(v.boolean()),
      fields: OptionalText,
      preTag: OptionalText,
      postTag: OptionalText,
      fragmentSize: OptionalText,
    }),
  ),
  step: v.optional(Count),
  onCluster: v.optional(v.literal(true)),
};
