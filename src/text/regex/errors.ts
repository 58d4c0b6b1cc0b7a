import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';

/** Java rejects the pattern. `at` is an offset in it. */
export function invalid(pattern: string, at: number, cause: string): PplError {
  return new PplError('ARGUMENT', `The regular expression ${quoted(pattern)} is not valid at ${place(at)}: ${cause}.`);
}

/** Java accepts the pattern, but no JavaScript pattern means the same. */
export function untranslatable(pattern: string, at: number, feature: string): PplError {
  const subject = `the regular expression ${quoted(pattern)}`;
  return new PplError('UNSUPPORTED', `The playground cannot run ${subject}: at ${place(at)} it has ${feature}.`);
}

export function pastLimit(pattern: string, excess: string, cause?: unknown): PplError {
  return new PplError('LIMIT', `The regular expression ${quoted(pattern)} ${excess}.`, undefined, { cause });
}

function place(at: number): string {
  return `character ${at + 1}`;
}
