import { PplError, toPplError } from '../common/errors.ts';

/** A value or an error. Comlink keeps only the message of a thrown error, so errors cross to the page as values. */
export type Outcome<T> =
  { readonly value: T } | { readonly error: Pick<PplError, 'code' | 'message' | 'from' | 'to' | 'fix'> };

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { code, message, from, to, fix } = toPplError(thrown);
    return { error: { code, message, from, to, fix } };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  const { code, message, from, to, fix } = outcome.error;
  throw new PplError(code, message, { from, to }, { fix });
}
