import { PplError } from '../../common/errors.ts';
import { plural, quoted } from '../../common/wording.ts';
import type { Pattern } from './tree.ts';

/** Literal text, or the number of a group. */
type ReplacementPart = string | number;

const PIECE = /\\(?<escaped>.)|\$(?<digits>\d+)|\$\{(?<name>[^}]*)\}|[^\\$]+|./gs;

/** Parses a replacement as `Matcher.replaceAll` does, after PPL has turned each `\1` into `$1`. */
export function parseReplacement(replacement: string, { groupCount, groupNames }: Pattern): ReplacementPart[] {
  function reject(cause: string): never {
    throw new PplError('ARGUMENT', `The replacement ${quoted(replacement)} is not valid: ${cause}.`);
  }

  /**
   * Splits digits into a group number and literal text. A further digit belongs to the number only while such a group
   * exists.
   */
  function numbered(digits: string): ReplacementPart[] {
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const number = Number(digits.slice(0, length));
    if (number > groupCount) reject(`it uses group ${number}, and the pattern has ${plural(groupCount, 'group')}`);
    return [number, digits.slice(length)];
  }

  function partsOf(piece: RegExpMatchArray): ReplacementPart[] {
    const { escaped, digits, name } = piece.groups ?? {};
    if (digits !== undefined) return numbered(digits);
    if (name !== undefined) return [groupNames.get(name) ?? reject(`the pattern has no group named ${quoted(name)}`)];
    if (piece[0] === '$') reject('a "$" needs a group number or a {name} after it. Write "\\$" for a dollar sign');
    if (piece[0] === '\\') reject('it ends in a backslash. Write "\\\\" for one');
    return [escaped ?? piece[0]];
  }

  const pieces = replacement.replace(/\\(?=\d)/g, '$').matchAll(PIECE);
  return [...pieces].flatMap(partsOf).filter((part) => part !== '');
}
