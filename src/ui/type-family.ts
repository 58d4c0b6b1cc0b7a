const TYPES_OF_FAMILY = {
  number: ['tinyint', 'smallint', 'int', 'bigint', 'byte', 'short', 'integer', 'long', 'float', 'double', 'decimal'],
  time: ['timestamp', 'date', 'time'],
  boolean: ['boolean'],
  struct: ['struct', 'object'],
  array: ['array', 'nested'],
  address: ['ip', 'geo_point'],
};

export type TypeFamily = keyof typeof TYPES_OF_FAMILY | 'text';

const FAMILY_OF_TYPE = new Map(
  Object.entries(TYPES_OF_FAMILY).flatMap(([family, types]) => types.map((type) => [type, family as TypeFamily])),
);

/** Groups the types that are drawn alike. */
export function typeFamily(type: string): TypeFamily {
  return FAMILY_OF_TYPE.get(type) ?? 'text';
}
