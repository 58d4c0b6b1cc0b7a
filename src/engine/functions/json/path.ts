import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import type { JsonNode } from './document.ts';

/** A member's name, an element's index, or every element or member. */
export type PathStep = string | number | typeof EVERY;

export const EVERY = Symbol('every');
const STEPS = /\{\s*(-?\d+|\*)?\s*\}|\[(-?\d+|\*)\]|\['([^']*)'\]|([^.{[]+)|\.|(.)/gs;

export interface JsonPath {
  readonly steps: readonly PathStep[];
  /** Whether the path has a wildcard, and so can match more than one value. */
  readonly isPlural: boolean;
}

/** Parses a path such as `a.b{0}.c`, where `{}` means every element. */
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

/**
 * A location in a document that can be read, set or removed. A path's last step may name a member that is not there.
 */
export interface PathTarget {
  readonly value: JsonNode | undefined;
  set(value: JsonNode): void;
  remove(): void;
}

function targetsIn(node: JsonNode | undefined, step: PathStep): PathTarget[] {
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
  return steps.reduce((targets, step) => targets.flatMap(({ value }) => targetsIn(value, step)), targetsIn([root], 0));
}
