import { PplError } from '../common/errors.ts';
import { quoted } from '../common/wording.ts';
import { compileRegex } from './regex/index.ts';

type Edit = (text: string) => string;

const SLASH = 'A / cannot be escaped there; in the regex, write \\x2F for it.';

function substitution(pattern: string, replacement: string, flags: string): Edit {
  if (!/^(?:[gi]+|\d*)$/.test(flags)) {
    throw new PplError('ARGUMENT', `The flags of s/…/…/ are g, i or a number, not ${quoted(flags)}. ${SLASH}`);
  }
  const regex = compileRegex(flags.includes('i') ? `(?i)${pattern}` : pattern);
  // Unlike sed, a cluster replaces every match when there is no flag.
  return regex.replacer(replacement, /^i+$/.test(flags) ? 'first' : Number(flags) || 'all');
}

/** Compiles `y/from/to/`. A character without a counterpart is removed. */
function transliteration(from: string, to: string): Edit {
  const counterparts = [...to];
  const table = new Map([...from].map((character, i) => [character, counterparts[i] ?? ''] as const).reverse());
  return (text) => Array.from(text, (character) => table.get(character) ?? character).join('');
}

/** Compiles a sed script: `s/regex/replacement/flags` or `y/characters/characters/`. */
export function compileSed(script: string): Edit {
  const [, verb, from, to, flags] = /^([sy])\/([^/]+)\/([^/]*)\/(.*)$/.exec(script) ?? [];
  if (verb === 's') return substitution(from, to, flags);
  if (verb === 'y' && flags === '') return transliteration(from, to);
  throw new PplError('ARGUMENT', 'With mode=sed, write s/regex/replacement/flags or y/characters/characters/.');
}
