const IP = /\/?\d+\.\d+\.\d+\.\d+(?::\d+)?:?/g;
const DATETIME = /\d{4}-\d\d-\d\d[T ]?\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[-+]\d\d:?\d\d)?/g;
const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;
/** A number after punctuation. It looks behind only after its first character, which is twice as fast. */
const SHORT_NUMBER = /(?:-(?<=[^a-z\d ].)\+?\d|\+(?<=[^a-z\d ].)\d|\d(?<=[^a-z\d ].))\d*(?=[^a-z\d])/gi;
/** A run of separators, unless it is a single space already. */
const SEPARATORS = /[,+ \t-\r]{2,}|[,+\t-\r]/g;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const isHex = (code: number): boolean => isDigit(code) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x66);

/** Reads a character, or 0 past the end, where `charCodeAt` would make V8 drop its optimised code. */
const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : 0);

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (isDigit(codeAt(text, end))) end++;
  return end;
}

/**
 * Masks names that end in digits, fractions, long numbers and hexadecimal numbers. It works outwards from each run of
 * digits, where a regex would try every letter as the start of a name.
 */
function maskNumbers(text: string): string {
  let masked = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    if (!isDigit(text.charCodeAt(at))) continue;
    const before = at > copied ? text.charCodeAt(at - 1) : 0;
    let start = at;
    let end = endOfDigits(text, at);
    if (isLetter(before)) while (start > copied && isLetter(text.charCodeAt(start - 1))) start--;
    else if (before === 0x2e) start--;
    else if (end - at >= 4) {
      if (before === 0x2b || before === 0x2d) start--;
      if (codeAt(text, end) === 0x2e) end = endOfDigits(text, end + 1);
    } else if (
      text.charCodeAt(end - 1) === 0x30 &&
      (codeAt(text, end) | 0x20) === 0x78 &&
      isHex(codeAt(text, end + 1))
    ) {
      start = end - 1;
      do end++;
      while (isHex(codeAt(text, end)));
    } else start = end;
    at = end - 1;
    if (start === end) continue;
    masked += `${text.slice(copied, start)}<*>`;
    copied = end;
  }
  return masked + text.slice(copied);
}

/**
 * Replaces a message's obvious variables with placeholders, in the order in which a cluster does, and separates its
 * words with single spaces.
 */
export function mask(message: string): string {
  let masked = message.includes('.') ? message.replace(IP, '<*IP*>') : message;
  if (masked.includes('-')) masked = masked.replace(DATETIME, '<*DATETIME*>').replace(UUID, '<*UUID*>');
  masked = maskNumbers(masked).replace(SHORT_NUMBER, '<*>').replace(SEPARATORS, ' ');
  return masked.slice(masked.startsWith(' ') ? 1 : 0, masked.endsWith(' ') ? -1 : undefined);
}
