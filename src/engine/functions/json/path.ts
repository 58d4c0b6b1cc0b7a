import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import type { JsonNode } from './document.ts';

/** A member's name, an element's index, or every element or member. */
type PathStep = string | number | typeof EVERY;

const EVERY = Symbol('every');
const STEPS = /\{\s*(-?\d+|\*)?\s*\}|\[(-?\d+|\*)\]|\['([^']*)'\]|([^.{[]+)|\.|(.)/gs;

interface JsonPath {
  readonly steps: readonly PathStep[];
  /** Whether it can lead to more than one place. */
  readonly isPlural: boolean;
}

/** `a.b{0}.c`, where `{}` is every element. */
export function parsePath(text: string): JsonPath {
  const steps = [...text.replace(/^\$/, '').matchAll(STEPS)].flatMap(
    ([whole, braced, squared, inQuotes, name, stray]): PathStep[] => {
      if (stray)
        throw new PplError(
          'EVALUATION',
          `${quoted(text)} is not a JSON path. Write one as 'items{0}.id' or 'items{}.id'.`,
        );
      if (whole === '.') return [];
      const index = braced ?? squared;
      if (inQuotes !== undefined || (name && name !== '*')) return [inQuotes ?? name];
      return [index === undefined || index === '*' ? EVERY : Number(index)];
    },
  );
  return { steps, isPlural: steps.includes(EVERY) };
}

/** A place in a document. The last step of a path may name a member that is not there. */
export interface PathTarget {
  readonly value: JsonNode | undefined;
  set(value: JsonNode): void;
  remove(): void;
}

function placesIn(node: JsonNode | undefined, step: PathStep): PathTarget[] {
  if (node instanceof Map) {
    const keys = step === EVERY ? [...node.keys()] : typeof step === 'string' ? [step] : [];
    return keys.map((key) => ({
      value: node.get(key),
      set: (value) => node.set(key, value),
      remove: () => node.delete(key),
    }));
  }
  if (!Array.isArray(node) || typeof step === 'string') return [];
  const indexes =
    step === EVERY ? [...node.keys()] : [step < 0 ? node.length + step : step].filter((index) => index in node);
  return indexes.map((index) => ({
    value: node[index],
    set: (value) => node.splice(index, 1, value),
    remove: () => node.splice(index, 1),
  }));
}

export function targetsAt(root: JsonNode, { steps }: JsonPath): PathTarget[] {
  return steps.reduce((places, step) => places.flatMap(({ value }) => placesIn(value, step)), placesIn([root], 0));
}

/** The value at a path, an array of them for a plural path, or null. */
export function valueAtPath(root: JsonNode, path: JsonPath): JsonNode {
  const values = targetsAt(root, path).flatMap(({ value }) => (value === undefined ? [] : [value]));
  if (!path.isPlural) return values[0] ?? null;
  const start = { steps: path.steps.slice(0, path.steps.indexOf(EVERY)), isPlural: false };
  return values.length > 0 || valueAtPath(root, start) !== null ? values : null;
}
