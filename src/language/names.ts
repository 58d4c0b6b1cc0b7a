const WORD = String.raw`[A-Za-z_@*][\w*-]*`;
const BARE_FIELD_PART = new RegExp(`^(?!\\*$)${WORD}$`);
const BARE_DATASET = new RegExp(String.raw`^(?:[\w*-]+:)?\.?${WORD}(?:\.[\w*-]+)*$`);
const NAME_PART = /`((?:[^`\\]|\\.|``)*)`|[^.`]+/gs;

/** The keywords that a cluster does not take as a name, or as a part of one. */
const RESERVED = new Set(
  `align aligntime and appendcol batchmode bins boolean by chart double end exact false fieldlist float int integer
  long minspan mvmap not nullstr or otherstr over perc relative series short spath start string supportarray
  timeformat timestampadd timestampdiff true useother usepit xor`.split(/\s+/),
);

export function isReserved(part: string): boolean {
  return RESERVED.has(part.toLowerCase()) || /^(?:top|bottom)\d+$/i.test(part);
}

/** Whether one part of a dotted name can be written without backticks. */
export function isBarePart(part: string): boolean {
  return BARE_FIELD_PART.test(part);
}

export function isBareDataset(name: string): boolean {
  return BARE_DATASET.test(name);
}

/** Writes a field's name for a query, in backticks if it needs them. */
export function quoteField(name: string): string {
  const bare = name.split('.').every((part) => isBarePart(part) && !isReserved(part)) && !name.includes('*');
  return bare ? name : backtick(name);
}

/** Writes a dataset's name for a query, in backticks if it needs them. */
export function quoteDataset(name: string): string {
  return isBareDataset(name) ? name : backtick(name);
}

export function backtick(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** Removes the backticks from a name as a query writes it. */
export function unquoteName(text: string): string {
  return text.replace(NAME_PART, (part, inner?: string) => inner?.replaceAll('``', '`') ?? part);
}

/** The parts of a dotted name that stand outside backticks. */
export function bareParts(text: string): string[] {
  return [...text.matchAll(NAME_PART)].filter(([, inner]) => inner === undefined).map(([part]) => part);
}

/** Reads a string literal. A backslash escapes only a quote or a backslash, so `'\d'` keeps its backslash. */
export function unquoteString(text: string): string {
  const escapes = text[0] === '"' ? /\\(["'\\])|"(")/g : /\\(["'\\])|'(')/g;
  return text.slice(1, -1).replace(escapes, '$1$2');
}

export function quoteString(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&')}'`;
}
