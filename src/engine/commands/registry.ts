import type { CommandDefinition } from '../binder/binder.ts';
import { type Families, Registry } from '../binder/registry.ts';
import { planSearch } from '../search/plan-search.ts';
import { aggregatingCommands } from './aggregating/index.ts';
import { analysisCommands } from './analysis/index.ts';
import { combiningCommands } from './combining/index.ts';
import { defineSearch } from './search.ts';
import { shapingCommands } from './shaping/index.ts';
import { sourceCommands } from './sources/index.ts';
import { textCommands } from './text/index.ts';

/** All commands, grouped by their headings in the reference. */
export const commandFamilies: Families<CommandDefinition> = {
  'Start a query': [defineSearch(planSearch), ...sourceCommands],
  'Filter and shape': shapingCommands,
  'Sum up': aggregatingCommands,
  'Graphs and models': analysisCommands,
  'Combine datasets': combiningCommands,
  'Take text apart': textCommands,
};

export const commands = new Registry('command', Object.values(commandFamilies).flat());
