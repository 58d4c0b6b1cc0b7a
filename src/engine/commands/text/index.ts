import type { CommandDefinition } from '../../binder/binder.ts';
import { grok } from './grok.ts';
import { match } from './match.ts';
import { parse } from './parse.ts';
import { patterns } from './patterns.ts';
import { regex } from './regex.ts';
import { replace } from './replace.ts';
import { rex } from './rex.ts';
import { spath } from './spath.ts';

export const textCommands: readonly CommandDefinition[] = [grok, match, parse, patterns, regex, replace, rex, spath];
