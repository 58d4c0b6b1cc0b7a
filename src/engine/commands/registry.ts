import type { CommandGuide } from '../../language/syntax-error.ts';
import { Registry } from '../registry.ts';
import { aggregatingCommands } from './aggregating/index.ts';
import { analysisCommands } from './analysis/index.ts';
import { combiningCommands } from './combining/index.ts';
import { search } from './search.ts';
import { shapingCommands } from './shaping/index.ts';
import { sourceCommands } from './sources/index.ts';
import { textCommands } from './text/index.ts';

export const commands = new Registry('command', [
  search,
  ...sourceCommands,
  ...shapingCommands,
  ...aggregatingCommands,
  ...analysisCommands,
  ...combiningCommands,
  ...textCommands,
]);

export const commandGuide: CommandGuide = { usageOf: (name, range) => commands.get(name, range).usage };
