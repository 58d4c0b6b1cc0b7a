import { boxedVector, valuesOf } from '../../columnar/vector.ts';
import type { JavaRegex } from '../../text/regex/index.ts';
import type { Plan } from '../binder/plan.ts';
import type { Field } from '../binder/scope.ts';
import type { Batch } from '../exec/batch.ts';
import { BATCH_ROWS } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { batchesOf, collect } from '../exec/stream.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { groupRows } from '../operators/aggregate/group-rows.ts';
import { type BrainParameters, findPatterns, type Message } from './brain.ts';
import { labeller } from './labels.ts';
import { mask } from './mask.ts';
import { type Summary, tally } from './summary.ts';

/** All of the input, and the patterns of each of its groups. */
export interface Findings {
  readonly batch: Batch;
  readonly groups: readonly { readonly rows: readonly number[]; readonly summaries: readonly Summary[] }[];
}

/** A way to find patterns, bound to its input. */
export interface Method {
  /** The input's rows, with the pattern of each. */
  readonly labelled: { readonly pattern: Expression; readonly rows: Plan['rows'] };
  summarize(context: ExecutionContext): Promise<Findings>;
}

export interface PatternInput {
  readonly input: Plan;
  readonly text: Expression;
  readonly keys: readonly Field[];
}

type Texts = (string | null)[];

/** Materializes and groups the input, with two strings for each row: its text and what `derive` makes of it. */
async function read(
  { input, text, keys }: PatternInput,
  derive: (text: string | null) => string | null,
  context: ExecutionContext,
): Promise<{ batch: Batch; groups: number[][]; columns: Texts[] }> {
  const columns: Texts[] = [[], []];
  // Derived strings repeat far more than the texts do, so they are interned, at once, while they are cheap to collect.
  const known = new Map<string | null, string | null>();
  const shared = (line: string | null): string | null => known.get(line) ?? (known.set(line, line) && line);
  const derived = lift('string', [text], (value: string | null) => shared(derive(value)), { takesNulls: true });
  const batch = await collect(input.rows(context), (batch) => {
    columns[0].push(...(valuesOf(text.evaluate(batch)) as Texts));
    columns[1].push(...(valuesOf(derived.evaluate(batch)) as Texts));
  });
  return { batch, groups: batch.length === 0 ? [] : groupRows(batch, keys), columns };
}

export function simpleMethod(subject: PatternInput, variable: JavaRegex, sampleCount: number): Method {
  const replace = variable.replacer('<*>');
  const patternOf = (text: string | null): string => (text ? replace(text) : '');
  const pattern = lift('string', [subject.text], patternOf, { takesNulls: true });
  return {
    labelled: { pattern, rows: subject.input.rows },
    async summarize(context) {
      const { batch, groups, columns } = await read(subject, patternOf, context);
      const [texts, patterns] = columns;
      const summarized = groups.map((rows) => {
        const summaries = new Map<string, Summary>();
        for (const row of rows) tally(summaries, patterns[row] ?? '', texts[row], sampleCount);
        return { rows, summaries: [...summaries.values()] };
      });
      return { batch, groups: summarized };
    },
  };
}

export function brainMethod(subject: PatternInput, parameters: BrainParameters, isNumbered: boolean): Method {
  const masked = (text: string | null): string | null => text && mask(text);
  const slot = Symbol('pattern');

  async function summarize(context: ExecutionContext): Promise<Findings & { columns: Texts[] }> {
    const { batch, groups, columns } = await read(subject, masked, context);
    const [texts, lines] = columns;
    const summarized = [];
    for (const rows of groups) {
      const present = rows.filter((row) => texts[row] !== null);
      const messageAt = (row: number): Message => ({ text: texts[row], masked: lines[row] }) as Message;
      summarized.push({ rows, summaries: await findPatterns(present, messageAt, parameters, context) });
    }
    return { batch, groups: summarized, columns };
  }

  async function* labelledRows(context: ExecutionContext): AsyncIterable<Batch> {
    const { batch, groups, columns } = await summarize(context);
    const [texts, lines] = columns;
    const labels = new Array<string>(batch.length).fill('');
    for (const { rows, summaries } of groups) {
      const patterns = summaries.map(({ pattern }) => pattern);
      const labelOf = labeller(patterns, isNumbered);
      const known = new Map<string, string>();
      for (const row of rows) {
        const line = lines[row];
        if (line === null || !texts[row]?.trim()) continue;
        labels[row] = known.get(line) ?? labelOf(line);
        if (known.has(line)) continue;
        if (known.set(line, labels[row]).size % (BATCH_ROWS / 8) === 0) await context.checkpoint();
      }
    }
    const whole = batch.take({ start: 0, length: batch.length });
    whole.setColumn(slot, boxedVector(labels));
    yield* batchesOf(whole, context);
  }

  return { labelled: { pattern: columnRef(slot, 'string'), rows: labelledRows }, summarize };
}
