export type DateOrder = 'dayFirst' | 'monthFirst';
export type DecimalMark = '.' | ',';

export const FIELD_TYPES = ['string', 'bigint', 'double', 'boolean', 'timestamp', 'ip'] as const;
export type FieldType = (typeof FIELD_TYPES)[number];
