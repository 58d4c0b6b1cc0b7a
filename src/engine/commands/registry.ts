import type { CommandGuide } from '../../language/syntax-error.ts';
import { Registry } from '../registry.ts';
import { UNBUILT_COMMANDS } from '../unsupported.ts';
import { aggregatingCommands } from './aggregating/index.ts';
import { analysisCommands } from './analysis/index.ts';
import { combiningCommands } from './combining/index.ts';
import { search } from './search.ts';
import { shapingCommands } from './shaping/index.ts';
import { textCommands } from './text/index.ts';

export const commands = new Registry(
  'command',
  [search, ...shapingCommands, ...aggregatingCommands, ...analysisCommands, ...combiningCommands, ...textCommands],
  UNBUILT_COMMANDS,
);

export const commandGuide: CommandGuide = {
  usageOf: (name, range) =>
    (commands.knows(name) || name === 'explain' ? commands.find(name) : commands.get(name, range))?.usage,
};
