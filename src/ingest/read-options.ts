// The one table of read options. Their type, their checks, the command's flags and their place in links and workspace
// files all come from it. It imports the schema library, so code of the first visit must import only its types.
import * as v from 'valibot';
import { PplError } from '../common/errors.ts';
import { isObject } from '../common/json.ts';
import { listOf, quoted } from '../common/wording.ts';
import { FIELD_TYPES, type FieldType } from './types/choices.ts';

export interface ReadOptionSpec {
  readonly schema: v.GenericSchema;
  /** Completes "The read option must be …". */
  readonly expected: string;
  readonly cliFlag?: {
    readonly name: string;
    /** Stands for the value in the help. */
    readonly placeholder: string;
    readonly help: string;
    /** Whether the flag is repeated as `KEY=VALUE`, making the option an object of those pairs. */
    readonly isPairs?: boolean;
    /** Other options that the flag sets. */
    readonly implies?: object;
  };
}

const quotedList = (words: readonly string[]): string =>
  listOf(
    words.map((word) => quoted(word)),
    'or',
  );

const oneOf = <const Words extends readonly string[]>(...words: Words) => ({
  schema: v.picklist(words),
  expected: quotedList(words),
});

export const READ_OPTIONS = {
  /** An index definition, `{mappings: {properties}}`. Without one, the values decide the types. */
  mapping: { schema: v.custom<object>(isObject), expected: 'an index definition' },
  /** The keys that lead to the records of a JSON file, through any arrays on the way. `[]` is the top level. */
  recordPath: { schema: v.pipe(v.array(v.string()), v.readonly()), expected: 'an array of keys' },
  /** Types by full field name. They outrank a mapping. */
  types: {
    // `v.record` would pass over a field called `constructor`.
    schema: v.custom<Readonly<Record<string, FieldType>>>(
      (value) => isObject(value) && v.is(v.array(v.picklist(FIELD_TYPES)), Object.values(value)),
    ),
    expected: `${quotedList(FIELD_TYPES)} for each field`,
    cliFlag: {
      name: 'type',
      placeholder: 'FIELD=TYPE',
      help: `${listOf(FIELD_TYPES, 'or')}. Repeat it for more`,
      isPairs: true,
      implies: { unfitAsNull: true },
    },
  },
  /**
   * The fields, or `true` for all, in which a value that does not fit its entry in `types` becomes null. In any other
   * field, such a value refuses the file.
   */
  unfitAsNull: {
    schema: v.union([v.boolean(), v.pipe(v.array(v.string()), v.readonly())]),
    expected: 'true, false or an array of fields',
  },
  /** The order of day and month, for fields whose dates can be read both ways. */
  dateOrder: {
    ...oneOf('dayFirst', 'monthFirst'),
    cliFlag: { name: 'date-order', placeholder: 'ORDER', help: 'dayFirst or monthFirst, for dates such as 03/04/2024' },
  },
  /** The decimal mark, for CSV fields whose numbers can be read both ways, such as `1,234`. */
  decimalMark: {
    ...oneOf('.', ','),
    cliFlag: { name: 'decimal-mark', placeholder: 'MARK', help: '. or , for numbers such as 1,234' },
  },
  /** The file's encoding, as a WHATWG label such as `shift_jis`. */
  encoding: {
    schema: v.string(),
    expected: 'the label of an encoding, such as "shift_jis"',
    cliFlag: {
      name: 'encoding',
      placeholder: 'LABEL',
      help: 'For text that is not UTF-8 or UTF-16, such as shift_jis',
    },
  },
} satisfies Record<string, ReadOptionSpec>;

type Specs = typeof READ_OPTIONS;

/** How a file is read, where the user decides in place of the loader. It is plain data, and is stored with the bytes. */
export type ReadOptions = { readonly [Name in keyof Specs]?: v.InferOutput<Specs[Name]['schema']> };

export const READ_OPTION_SPECS: readonly (readonly [name: string, spec: ReadOptionSpec])[] =
  Object.entries(READ_OPTIONS);

/** The members of an object schema for `ReadOptions`. */
export const READ_OPTION_ENTRIES: v.ObjectEntries = Object.fromEntries(
  READ_OPTION_SPECS.map(([name, { schema }]) => [name, v.optional(schema)]),
);

/** Picks and validates the read options among a caller's options. One that is null is left out. */
export function pickReadOptions(options: ReadOptions = {}): ReadOptions {
  const given: Record<string, unknown> = { ...options };
  const entries = READ_OPTION_SPECS.flatMap(([name, { schema, expected }]) => {
    const value = given[name] ?? null;
    if (value === null) return [];
    // The loader checks a mapping itself, and names the field that is wrong.
    if (name === 'mapping' || v.is(schema, value)) return [[name, value]];
    throw new PplError('ARGUMENT', `The read option ${name} must be ${expected}.`);
  });
  return Object.fromEntries(entries);
}
