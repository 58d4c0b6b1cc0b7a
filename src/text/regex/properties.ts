import { quoted } from '../../common/wording.ts';
import { type CharSet, complement } from './char-set.ts';
import type { Flags } from './flags.ts';
import {
  BINARY_PROPERTIES,
  BLOCKS,
  CATEGORY,
  type Definition,
  type Definitions,
  PLAIN_NAMES,
  SHORTHANDS,
  UNICODE_POSIX_NAMES,
  UNICODE_SHORTHANDS,
} from './named-classes.ts';
import type { RegexScanner } from './scanner.ts';
import { membersOf } from './unicode.ts';

/** Maps each class of one letter case to the class of all cases, which it stands for under `(?i)`. */
const ANY_CASE = new Map<Definition, Definition>([
  [PLAIN_NAMES.Lower, PLAIN_NAMES.Alpha],
  [PLAIN_NAMES.Upper, PLAIN_NAMES.Alpha],
  ['\\p{gc=Ll}', '\\p{LC}'],
  ['\\p{gc=Lu}', '\\p{LC}'],
  ['\\p{gc=Lt}', '\\p{LC}'],
  ['\\p{Lowercase}', '\\p{Cased}'],
  ['\\p{Uppercase}', '\\p{Cased}'],
  ['\\p{Lt}', '\\p{Cased}'],
]);

/** The class that a backslash and `letter` begin (`\d`, `\W`, `\p{…}`), if they begin one. */
export function readNamedClass(scanner: RegexScanner, letter: string, at: number): CharSet | undefined {
  const { flags } = scanner;
  const lower = letter.toLowerCase();
  const shorthands = flags.unicodeClasses ? UNICODE_SHORTHANDS : SHORTHANDS;
  const written = lower === 'p' ? readProperty(scanner, at) : lookUp(shorthands, lower);
  if (!written) return undefined;
  const definition = flags.ignoreCase ? (ANY_CASE.get(written) ?? written) : written;
  const set = typeof definition === 'string' ? membersOf(definition) : definition;
  return scanner.counted(letter === lower ? set : complement(set));
}

function readProperty(scanner: RegexScanner, at: number): Definition {
  const braced = scanner.take('{');
  const name = braced ? scanner.takeWhile(/[^}]/) : scanner.next();
  if (braced && !scanner.take('}')) throw scanner.invalid('this "\\p{" has no closing "}"', at);
  const block = /^(?:In(?!.*=)|(?:blk|block)=)(.+)/.exec(name.replace(/^\w+=/, (key) => key.toLowerCase()))?.[1];
  const definition = block ? blockNamed(block.toLowerCase()) : property(name, scanner.flags);
  if (definition) return definition;
  if (block) throw scanner.untranslatable(`the Unicode block ${quoted(block)}. Use a script or a range instead`, at);
  throw scanner.invalid(`there is no character property ${quoted(name)}`, at);
}

function property(name: string, flags: Flags): Definition | undefined {
  const value = name.slice(name.indexOf('=') + 1);
  if (/^(?:sc|script)=/i.test(name)) return script(value);
  if (/^(?:gc|general_category)=/i.test(name)) return plain(value);
  if (name.startsWith('Is')) {
    const rest = name.slice(2);
    return lookUp(BINARY_PROPERTIES, rest.toLowerCase()) ?? plain(rest) ?? script(rest);
  }
  return (flags.unicodeClasses ? lookUp(UNICODE_POSIX_NAMES, name.toLowerCase()) : undefined) ?? plain(name);
}

function blockNamed(name: string): Definition | undefined {
  const variants = (known: string): string[] => [known, known.replaceAll(' ', ''), known.replace(/[ -]/g, '_')];
  return Object.entries(BLOCKS).find(([known]) => variants(known).includes(name))?.[1];
}

function plain(name: string): Definition | undefined {
  return CATEGORY.test(name) ? `\\p{gc=${name}}` : lookUp(PLAIN_NAMES, name);
}

/** Looks up a script. Java takes its name in any case, and JavaScript only as Unicode writes it. */
function script(name: string): Definition | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const canonical = name.toLowerCase().replace(/(?<=^|_|^sign(?=writing))[a-z]/g, (initial) => initial.toUpperCase());
  if (canonical === 'Unknown' || canonical === 'Zzzz') return '[\\p{Cn}\\p{Co}\\p{Cs}]';
  try {
    return new RegExp(`\\p{sc=${canonical}}`, 'u').source;
  } catch {
    return undefined;
  }
}

function lookUp(definitions: Definitions, name: string): Definition | undefined {
  return Object.hasOwn(definitions, name) ? definitions[name] : undefined;
}
