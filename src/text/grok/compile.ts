import { PplError } from '../../common/errors.ts';
import { closest } from '../../common/wording.ts';
import { compileRegex, type JavaRegex } from '../regex/index.ts';
import { GROK_LIBRARY } from './library.ts';

export interface Grok {
  readonly regex: JavaRegex;
  /** The group numbers of each field, in the order of the pattern. */
  readonly fields: ReadonlyMap<string, readonly number[]>;
  /** The names of `(?<name>…)` groups that the pattern itself holds. */
  readonly ownGroups: readonly string[];
}

/** Matches a reference: `%{NAME}`, `%{NAME:field}` or `%{NAME:field=regex}`. */
const REFERENCE = /%\{(\w+)(?::([\w:;,\-/\s.']+))?(?:=([^{}]+))?\}/g;
const PIECE = new RegExp(`${REFERENCE.source}|.`, 'gs');
const MAX_REFERENCES = 1000;

function unknown(name: string): PplError {
  const meant = closest(name, GROK_LIBRARY.keys());
  const advice = meant ? `Did you mean ${meant}?` : 'Common ones are WORD, NUMBER, IP, NOTSPACE, DATA and GREEDYDATA.';
  return new PplError('NOT_FOUND', `There is no grok pattern ${name}. ${advice}`);
}

export function compileGrok(pattern: string): Grok {
  if (pattern.trim() === '')
    throw new PplError('ARGUMENT', "The grok pattern is empty. Write one like '%{WORD:name}'.");
  const definitions = new Map(GROK_LIBRARY);
  // A field may have any name, but a group may not.
  const fieldOfGroup = new Map<string, string>();
  const expand = (source: string): string =>
    source.replace(REFERENCE, (_, name: string, field: string = name, inlineDefinition?: string) => {
      if (inlineDefinition !== undefined) definitions.set(name, inlineDefinition);
      const definition = definitions.get(name);
      if (definition === undefined) throw unknown(name);
      if (fieldOfGroup.size === MAX_REFERENCES) {
        throw new PplError('LIMIT', `A grok pattern may use ${MAX_REFERENCES} names, with those inside them.`);
      }
      const group = `grok${fieldOfGroup.size}`;
      fieldOfGroup.set(group, field);
      return `(?<${group}>${expand(definition)})`;
    });
  const pieces = [...pattern.matchAll(PIECE)].map(({ 0: piece, index }) => ({ source: expand(piece), index }));
  // An error inside a reference is reported at the reference's start.
  const offsets = pieces.flatMap(({ source, index }) => Array<number>(source.length).fill(index));
  const origin = { text: pattern, offsetOf: (offset: number) => offsets[offset] };
  const regex = compileRegex(pieces.map(({ source }) => source).join(''), origin);
  const fields = new Map<string, number[]>();
  for (const [group, number] of regex.groupNames) {
    const field = fieldOfGroup.get(group) ?? group;
    if (field !== 'UNWANTED') fields.set(field, [...(fields.get(field) ?? []), number]);
  }
  return { regex, fields, ownGroups: [...regex.groupNames.keys()].filter((group) => !fieldOfGroup.has(group)) };
}
