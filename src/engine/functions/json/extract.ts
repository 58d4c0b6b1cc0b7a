// Follows a path along a tape, skipping the values beside it.
import { parseDocument, textOf } from './document.ts';
import { EVERY, type JsonPath, type PathStep } from './path.ts';
import { ARRAY, CLOSE, OBJECT, type Tape } from './tape.ts';

function childrenOf(tape: Tape, parent: number): number[] {
  const kind = tape.kindAt(parent);
  if (kind !== OBJECT && kind !== ARRAY) return [];
  const tokens: number[] = [];
  for (let token = parent + 1; tape.kindAt(token) !== CLOSE; token = tape.after(token)) tokens.push(token);
  if (kind === ARRAY) return tokens;
  // A key that repeats keeps its first place and its last value.
  const members = new Map<string, number>();
  for (let i = 0; i < tokens.length; i += 2) members.set(tape.stringAt(tokens[i]), tokens[i + 1]);
  return [...members.values()];
}

/** Finds a member or an element, or gives -1. */
function childOf(tape: Tape, parent: number, step: string | number): number {
  if (tape.kindAt(parent) !== (typeof step === 'string' ? OBJECT : ARRAY)) return -1;
  if (typeof step === 'number') return childrenOf(tape, parent).at(step) ?? -1;
  let found = -1;
  for (let key = parent + 1; tape.kindAt(key) !== CLOSE; key = tape.after(key + 1)) {
    if (tape.matchString(key, step, 0) === step.length) found = key + 1;
  }
  return found;
}

function stepDown(tape: Tape, parents: readonly number[], step: PathStep): number[] {
  const tokens: number[] = [];
  for (const parent of parents) {
    for (const child of step === EVERY ? childrenOf(tape, parent) : [childOf(tape, parent, step)])
      if (child >= 0) tokens.push(child);
  }
  return tokens;
}

/** Returns the JSON text of the value at a path, or of an array of the values for a path with a wildcard. */
function sourceAtPath(tape: Tape, { steps }: JsonPath): string {
  let token = tape.isValid ? 0 : -1;
  let index = 0;
  for (; index < steps.length && token >= 0; index++) {
    const step = steps[index];
    if (step === EVERY) break;
    token = childOf(tape, token, step);
  }
  const source = token < 0 ? 'null' : tape.sourceAt(token);
  if (index === steps.length || source === 'null') return source;
  const tokens = steps.slice(index).reduce((parents, step) => stepDown(tape, parents, step), [token]);
  return `[${tokens.map((each) => tape.sourceAt(each)).join(',')}]`;
}

/** Returns the JSON text of what is at one path, or of an array of what is at each of several. */
export function sourceAtPaths(tape: Tape, paths: readonly JsonPath[]): string {
  return paths.length === 1 ? sourceAtPath(tape, paths[0]) : `[${paths.map((path) => sourceAtPath(tape, path))}]`;
}

/** Converts what `sourceAtPaths` found to the text that a query shows. */
export const textOfSource = (source: string): string | null => textOf(parseDocument(source) ?? null);
