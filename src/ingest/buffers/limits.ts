import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';

/** Throws if a row would exceed the dataset's limit. Readers call it before they add one. */
export function checkRow(row: number): void {
  if (row < LIMITS.datasetRows) return;
  throw new PplError('LIMIT', `A dataset can have at most ${formatCount(LIMITS.datasetRows)} rows.`);
}

export function tooManyFields(): PplError {
  return new PplError('LIMIT', `A dataset can have at most ${formatCount(LIMITS.datasetFields)} fields.`);
}

export function arrayTooLong(): PplError {
  return new PplError('LIMIT', `An array in a record can have at most ${formatCount(LIMITS.valueLength)} elements.`);
}

export function nestedTooDeep(): PplError {
  return new PplError('LIMIT', `A dataset can be nested at most ${LIMITS.datasetDepth} deep.`);
}
