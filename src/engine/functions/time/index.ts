import type { FunctionDefinition } from '../definition.ts';
import { timeArithmeticFunctions } from './arithmetic.ts';
import { timeCountingFunctions } from './counting.ts';
import { timeFormattingFunctions } from './formatting.ts';
import { timeMakingFunctions } from './making.ts';
import { timePartFunctions } from './parts.ts';

export const timeFunctions: readonly FunctionDefinition[] = [
  ...timeMakingFunctions,
  ...timePartFunctions,
  ...timeArithmeticFunctions,
  ...timeCountingFunctions,
  ...timeFormattingFunctions,
];
