import { type JsonObject, setMember } from '../../../common/json.ts';
import { formatDouble } from '../../../values/numbers.ts';
import { fitsInteger } from '../../../values/types.ts';
import { ARRAY, CLOSE, ESCAPED_STRING, INTEGER, OBJECT, STRING, scanJson, type Tape, WORD } from './tape.ts';

/** An integer of up to this many characters fits in 64 bits. */
const SHORT_INTEGER = 18;

function formatScalar(tape: Tape, token: number): string {
  const kind = tape.kindAt(token);
  if (kind === STRING || kind === ESCAPED_STRING) return tape.stringAt(token);
  const source = tape.sourceAt(token);
  const isLong = kind === INTEGER && (source.length <= SHORT_INTEGER || fitsInteger(BigInt(source), 'bigint'));
  return isLong || kind === WORD ? source : formatDouble(Number(source));
}

const formatAll = (values: readonly string[]): string => (values.length > 1 ? `[${values.join(', ')}]` : values[0]);

/** A way to follow the paths of a text's values, and what to do with each scalar. */
interface Visitor<Path> {
  readonly root: Path;
  member(parent: Path, tape: Tape, key: number): Path;
  elements(array: Path): Path;
  scalar(path: Path, tape: Tape, token: number): void;
}

/** Visits the scalars up to the first fault. Returns false if one lies outside every object and array. */
function visitScalars<Path>(tape: Tape, visitor: Visitor<Path>): boolean {
  const outer: { path: Path; isObject: boolean }[] = [];
  let parent = { path: visitor.root, isObject: false };
  let key = -1;
  for (let token = 0; token < tape.length; token++) {
    const kind = tape.kindAt(token);
    if (kind === CLOSE) parent = outer.pop() ?? parent;
    else if (parent.isObject && key < 0) {
      if (kind !== STRING && kind !== ESCAPED_STRING) break;
      key = token;
      continue;
    } else {
      const path = key < 0 || tape.isEmptyString(key) ? parent.path : visitor.member(parent.path, tape, key);
      if (kind === OBJECT || kind === ARRAY) {
        outer.push(parent);
        parent = { path: kind === ARRAY ? visitor.elements(path) : path, isObject: kind === OBJECT };
      } else if (outer.length === 0) return false;
      else visitor.scalar(path, tape, token);
    }
    key = -1;
  }
  return true;
}

/**
 * Flattens JSON text to strings under paths such as `items{}.id`. Several values under one path are written as `[a,
 * b]`. Broken text gives what came before the fault, and text that holds no object or array gives null.
 */
export function flattenJson(text: string): JsonObject | null {
  const found = new Map<string, string[]>();
  const isNested = visitScalars<string>(scanJson(text), {
    root: '',
    member: (parent, tape, key) => (parent ? `${parent}.${tape.stringAt(key)}` : tape.stringAt(key)),
    elements: (array) => `${array}{}`,
    scalar: (path, tape, token) => (found.get(path) ?? found.set(path, []).get(path))?.push(formatScalar(tape, token)),
  });
  if (!isNested || text.trim() === '') return null;
  const flat: JsonObject = {};
  for (const [path, values] of found) setMember(flat, path, formatAll(values));
  return flat;
}

/** Makes a function that gives one member of what `flattenJson` would, without making the others. */
export function flatMemberReader(wanted: string): (tape: Tape) => string | null {
  let values: string[] = [];
  // A path is the length of the start of `wanted` that it spells, or -1 once it departs from it.
  const visitor: Visitor<number> = {
    root: 0,
    member(parent, tape, key) {
      if (parent === 0) return tape.matchString(key, wanted, 0);
      return parent > 0 && wanted.startsWith('.', parent) ? tape.matchString(key, wanted, parent + 1) : -1;
    },
    elements: (array) => (array >= 0 && wanted.startsWith('{}', array) ? array + 2 : -1),
    scalar: (path, tape, token) => path === wanted.length && values.push(formatScalar(tape, token)),
  };
  return (tape) => {
    values = [];
    return visitScalars(tape, visitor) && values.length > 0 ? formatAll(values) : null;
  };
}
