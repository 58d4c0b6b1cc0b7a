export type DateOrder = 'dayFirst' | 'monthFirst';
export type DecimalMark = '.' | ',';

export const FIELD_TYPES = ['string', 'bigint', 'double', 'boolean', 'timestamp', 'ip'] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** What a user may decide in place of the loader. Plain data. */
export interface LoadChoices {
  /** The keys that lead to the records of a JSON file, through any arrays on the way. `[]` is the top level. */
  readonly recordPath?: readonly string[];
  /** For the fields whose dates can be read both ways. */
  readonly dateOrder?: DateOrder;
  /** For the CSV fields whose numbers can be read both ways, such as `1,234`. */
  readonly decimalMark?: DecimalMark;
  /** A WHATWG label, such as `shift_jis`. */
  readonly encoding?: string;
  /** Types by full field name. They outrank a mapping. */
  readonly types?: Readonly<Record<string, FieldType>>;
  /** A value that does not fit its entry in `types` becomes null, where it would refuse the file. */
  readonly unfitAsNull?: boolean;
}
