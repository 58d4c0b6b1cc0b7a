// One scan of a field's JSON text serves everything that a query reads from it.
import { boxedVector, type Vector, valuesOf } from '../../../columnar/vector.ts';
import type { Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import type { Batch, Slot } from '../../exec/batch.ts';
import type { Expression } from '../../expressions/expression.ts';
import { LiftedFunction, lift } from '../../expressions/lift.ts';
import { scanJson, type Tape } from './tape.ts';

/** Takes a string from a scanned text. It must not fail or scan, since it also runs for rows that never need it. */
type Reader = (tape: Tape) => string | null;

/** The readers of each field. One joins when it is first evaluated, so a path that nothing uses costs nothing. */
const readersOfField = new WeakMap<Expression, Map<Slot, Reader>>();

function readAll(texts: readonly Value[], readers: readonly Reader[]): Vector[] {
  const columns = readers.map(() => new Array<Value>(texts.length).fill(null));
  for (let row = 0; row < texts.length; row++) {
    if (texts[row] === null) continue;
    const tape = scanJson(texts[row] as string);
    for (let i = 0; i < readers.length; i++) columns[i][row] = readers[i](tape);
  }
  return columns.map(boxedVector);
}

/** Builds an expression that reads from `text`, which is the call's first argument. */
export function readingJson(call: Call, text: Expression, reader: Reader): Expression {
  const alone = (value: string): Value => reader(scanJson(value));
  const [node] = call.node.args;
  const field = node.kind === 'field' && call.scope.findLocal(node.name)?.value;
  if (!field || text.constant !== undefined) return lift('string', [text], alone);
  const readers = readersOfField.get(field) ?? new Map<Slot, Reader>();
  readersOfField.set(field, readers);
  const slot = Symbol('read from JSON');
  const perEntry = new LiftedFunction('string', [text], alone);

  function compute(batch: Batch): Vector {
    const texts = text.evaluate(batch);
    if (texts.kind === 'dictionary' && texts.dictionary.isRepetitive)
      return perEntry.apply([texts], batch.length, batch.tracker);
    const others = [...readers.set(slot, reader)].filter(([other]) => other !== slot);
    const [own, ...rest] = readAll(valuesOf(texts), [reader, ...others.map(([, other]) => other)]);
    for (const [index, [other]] of others.entries()) batch.setColumn(other, rest[index]);
    return own;
  }
  return { type: 'string', evaluate: (batch) => batch.read(slot) ?? compute(batch) };
}
