/**
 * Patterns that are masked as variables before messages are compared, in the order in which a cluster applies them.
 * Each has a text that its matches contain, since `includes` rules out a message far faster than a regex does.
 */
const VARIABLES: readonly (readonly [variable: RegExp, placeholder: string, required: string])[] = [
  [/\/?\d+\.\d+\.\d+\.\d+(?::\d+)?:?/g, '<*IP*>', '.'],
  [/\d{4}-\d\d-\d\d[T ]?\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[-+]\d\d:?\d\d)?/g, '<*DATETIME*>', '-'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<*UUID*>', '-'],
  // Hexadecimal numbers, names that end in digits, long numbers and fractions. The lookbehind only saves trying a
  // name again from most of its letters.
  [/0x[\da-f]+|(?<![g-z])[a-z]+\d+|[-+]?\d{4,}(?:\.\d*)?|\.\d+/gi, '<*>', ''],
  // Short numbers after punctuation.
  [/([^a-z\d ])-?\+?\d+(?=[^a-z\d])/gi, '$1<*>', ''],
];

/** A run of separators, unless it is a single space already. */
const SEPARATORS = /[,+ \t-\r]{2,}|[,+\t-\r]/g;

/** Replaces a message's obvious variables with placeholders, and separates its words with single spaces. */
export function mask(message: string): string {
  let masked = message;
  for (const [variable, placeholder, required] of VARIABLES)
    if (masked.includes(required)) masked = masked.replace(variable, placeholder);
  masked = masked.replace(SEPARATORS, ' ');
  return masked.slice(masked.startsWith(' ') ? 1 : 0, masked.endsWith(' ') ? -1 : undefined);
}
