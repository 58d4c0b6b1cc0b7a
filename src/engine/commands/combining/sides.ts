import type { Field } from '../../binder/scope.ts';
import type { Slot } from '../../exec/batch.ts';
import { linked } from '../../expressions/linked.ts';

/** Rebinds one side's fields so that they are read through `link` from the combined rows. */
export function throughLink(fields: readonly Field[], link: Slot): Field[] {
  return fields.map(({ name, value, qualifiers }) => ({ name, qualifiers, value: linked([{ link, value }]) }));
}
