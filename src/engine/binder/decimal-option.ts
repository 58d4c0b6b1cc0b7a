import { PplError, replacing } from '../../common/errors.ts';
import type { OptionSpec } from './options.ts';

/** Declares an option that needs a decimal point, as a cluster insists. `bounds` says in words what `fits` allows. */
export const decimal = (help: string, bounds: string, fits: (number: number) => boolean): OptionSpec<number> => ({
  help,
  read(value, name) {
    if (value.kind === 'literal' && fits(Number(value.text))) {
      if (value.type === 'decimal') return Number(value.text);
      if (value.type === 'integer') {
        const meant = `${value.text}.0`;
        throw new PplError('ARGUMENT', `${name} needs a decimal point: ${meant}.`, value, replacing(value, meant));
      }
    }
    throw new PplError('ARGUMENT', `${name} must be a number with a decimal point, ${bounds}.`, value);
  },
});
