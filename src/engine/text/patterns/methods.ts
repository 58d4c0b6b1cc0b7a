import { boxedVector, valuesOf } from '../../../table/vectors.ts';
import type { Plan } from '../../bind/plan.ts';
import type { Field } from '../../bind/scope.ts';
import { type Expression, stored } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import type { Frame } from '../../run/frame.ts';
import { groupRows } from '../../run/partition.ts';
import { BATCH_ROWS, batchesOf, collect, type Run } from '../../run/stream.ts';
import type { JavaRegex } from '../regex/index.ts';
import { type BrainParameters, findPatterns, type Message } from './brain.ts';
import { labeller } from './labels.ts';
import { mask } from './mask.ts';
import { type Summary, tally } from './summary.ts';

/** All of the input, and the patterns of each of its groups. */
export interface Findings {
  readonly frame: Frame;
  readonly groups: readonly { readonly rows: readonly number[]; readonly summaries: readonly Summary[] }[];
}

/** A way to find patterns, bound to its input. */
export interface Method {
  /** The input's rows, with the pattern of each. */
  readonly labelled: { readonly pattern: Expression; readonly rows: Plan['rows'] };
  summarize(run: Run): Promise<Findings>;
}

export interface Subject {
  readonly input: Plan;
  readonly text: Expression;
  readonly keys: readonly Field[];
}

type Texts = (string | null)[];

/** Reads all of the input, with two strings for each row. */
async function read(
  { input, text, keys }: Subject,
  derived: Expression,
  run: Run,
): Promise<{ frame: Frame; groups: number[][]; columns: Texts[] }> {
  const columns: Texts[] = [[], []];
  // What is derived repeats far more than the texts do, so each is held once.
  const known = new Map<string | null, string | null>();
  const shared = (line: string | null): string | null => known.get(line) ?? (known.set(line, line) && line);
  const frame = await collect(input.rows(run), (batch) => {
    columns[0].push(...(valuesOf(text.evaluate(batch)) as Texts));
    columns[1].push(...(valuesOf(derived.evaluate(batch)) as Texts).map(shared));
  });
  return { frame, groups: frame.length === 0 ? [] : groupRows(frame, keys), columns };
}

export function simpleMethod(subject: Subject, variable: JavaRegex, sampleCount: number): Method {
  const replace = variable.replacer('<*>');
  const pattern = lift('string', [subject.text], (text: string | null) => (text ? replace(text) : ''), {
    takesNulls: true,
  });
  return {
    labelled: { pattern, rows: subject.input.rows },
    async summarize(run) {
      const { frame, groups, columns } = await read(subject, pattern, run);
      const [texts, patterns] = columns;
      const summarized = groups.map((rows) => {
        const summaries = new Map<string, Summary>();
        for (const row of rows) tally(summaries, patterns[row] ?? '', texts[row], sampleCount);
        return { rows, summaries: [...summaries.values()] };
      });
      return { frame, groups: summarized };
    },
  };
}

export function brainMethod(subject: Subject, parameters: BrainParameters, isNumbered: boolean): Method {
  const masked = lift('string', [subject.text], mask);
  const slot = Symbol('pattern');

  async function summarize(run: Run): Promise<Findings & { columns: Texts[] }> {
    const { frame, groups, columns } = await read(subject, masked, run);
    const [texts, lines] = columns;
    const summarized = [];
    for (const rows of groups) {
      const present = rows.filter((row) => texts[row] !== null);
      const messageAt = (row: number): Message => ({ text: texts[row], masked: lines[row] }) as Message;
      summarized.push({ rows, summaries: await findPatterns(present, messageAt, parameters, run) });
    }
    return { frame, groups: summarized, columns };
  }

  async function* labelledRows(run: Run): AsyncIterable<Frame> {
    const { frame, groups, columns } = await summarize(run);
    const [texts, lines] = columns;
    const labels = new Array<string>(frame.length).fill('');
    for (const { rows, summaries } of groups) {
      const patterns = summaries.map(({ pattern }) => pattern);
      const labelOf = labeller(patterns, isNumbered);
      const known = new Map<string, string>();
      for (const row of rows) {
        const line = lines[row];
        if (line === null || !texts[row]?.trim()) continue;
        labels[row] = known.get(line) ?? labelOf(line);
        if (known.has(line)) continue;
        if (known.set(line, labels[row]).size % (BATCH_ROWS / 8) === 0) await run.checkpoint();
      }
    }
    const whole = frame.take({ start: 0, length: frame.length });
    whole.keep(slot, boxedVector(labels));
    yield* batchesOf(whole, run);
  }

  return { labelled: { pattern: stored(slot, 'string'), rows: labelledRows }, summarize };
}
