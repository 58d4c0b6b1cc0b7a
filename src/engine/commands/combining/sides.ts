import type { Field } from '../../binder/scope.ts';
import type { Slot } from '../../exec/batch.ts';
import { linked } from '../../expressions/linked.ts';

/** A side's fields as the combined rows see them. */
export function throughLink(fields: readonly Field[], link: Slot): Field[] {
  return fields.map(({ name, value, qualifiers }) => ({ name, qualifiers, value: linked([{ link, value }]) }));
}
