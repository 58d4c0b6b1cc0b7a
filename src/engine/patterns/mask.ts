/** Patterns that are masked as variables before messages are compared, in the order in which a cluster applies them. */
const VARIABLES: readonly (readonly [RegExp, string])[] = [
  [/\/?\d+\.\d+\.\d+\.\d+(?::\d+)?:?/g, '<*IP*>'],
  [/\d{4}-\d\d-\d\d[T ]?\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[-+]\d\d:?\d\d)?/g, '<*DATETIME*>'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<*UUID*>'],
  // Hexadecimal numbers, names that end in digits, long numbers and fractions.
  [/0x[\da-f]+|[a-z]+\d+|[-+]?\d{4,}(?:\.\d*)?|\.\d+/gi, '<*>'],
  // Short numbers after punctuation.
  [/(?<=[^a-z\d ])-?\+?\d+(?=[^a-z\d])/gi, '<*>'],
];

/** Replaces a message's obvious variables with placeholders, and separates its words with single spaces. */
export function mask(message: string): string {
  let masked = message;
  for (const [variable, placeholder] of VARIABLES) masked = masked.replace(variable, placeholder);
  return masked.replace(/[,+ \t-\r]+/g, ' ').replace(/^ | $/g, '');
}
