import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';

/** Makes the error for a pattern that Java rejects. `at` is an offset in the pattern. */
export function invalid(pattern: string, at: number, cause: string): PplError {
  return new PplError(
    'ARGUMENT',
    `The regular expression ${quoted(pattern)} is not valid at ${formatOffset(at)}: ${cause}.`,
  );
}

/** Makes the error for a pattern that Java accepts, but that has no equivalent in JavaScript. */
export function untranslatable(pattern: string, at: number, feature: string): PplError {
  const subject = `the regular expression ${quoted(pattern)}`;
  return new PplError('UNSUPPORTED', `The playground cannot run ${subject}: at ${formatOffset(at)} it has ${feature}.`);
}

export function pastLimit(pattern: string, excess: string, cause?: unknown): PplError {
  return new PplError('LIMIT', `The regular expression ${quoted(pattern)} ${excess}.`, undefined, { cause });
}

function formatOffset(at: number): string {
  return `character ${at + 1}`;
}
