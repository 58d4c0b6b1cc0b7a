/** Matches the characters to escape. An underscore inside a word is harmless, and common in names. */
const SIGNS = /[\\|*`~$&<>[\]]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** Matches what GitHub may turn into a link by itself. Such a link runs to the next space, and keeps any backslash. */
const AUTOLINK = /(?:(?<![a-z])(?:https?|ftp):\/\/|(?<![a-z\d])www\.)[^ \t\r\n]*/gi;
/** Matches a URL within an autolink, up to a character that no URL holds. It captures the prefix. */
const ADDRESS = /((?:https?|ftp):\/\/|www\.)[^\s\p{Cc}<>"`\\]*/giu;
const OPENING_BRACKETS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

const escapeSigns = (text: string): string => text.replace(SIGNS, '\\$&');

/** Removes the punctuation and the unmatched brackets that belong to the sentence around a URL. */
function trimUrl(url: string): string {
  const count = (sign: string): number => url.split(sign).length - 1;
  const unmatched = new Map(
    Object.entries(OPENING_BRACKETS).map(([close, open]) => [close, count(close) - count(open)]),
  );
  let end = url.length;
  for (; end > 0; end--) {
    const last = url[end - 1];
    const excess = unmatched.get(last) ?? 0;
    if (excess > 0) unmatched.set(last, excess - 1);
    else if (!".,:;!?'".includes(last)) break;
  }
  return url.slice(0, end);
}

/** Writes a URL as an explicit link, whose end is marked. Its text is always its address. */
function link(url: string): string {
  const hasScheme = !/^www\./i.test(url);
  // Between angle brackets, only a table's `|` can be escaped, and a character reference is still decoded.
  if (hasScheme && !/&#?\w+;/.test(url)) return `<${url.replaceAll('|', '\\|')}>`;
  const address = url.replace(/&(?=#?\w+;)/g, '&amp;').replaceAll('|', '\\|');
  return `[${escapeSigns(url)}](<${hasScheme ? '' : 'http://'}${address}>)`;
}

/** Escapes the text before a link, where a final `!` would make the link an image. */
const escapeBeforeLink = (text: string): string => escapeSigns(text).replace(/!$/, '\\!');

/** Escapes text for a cell of a GitHub-style table, so that it shows as it is and its URLs lead where they say. */
export function escapeMarkdown(text: string): string {
  let markdown = '';
  let end = 0;
  for (const { 0: autolink, index: start } of text.matchAll(AUTOLINK)) {
    if (escapeSigns(autolink) === autolink) continue;
    for (const { 0: address, 1: prefix, index } of autolink.matchAll(ADDRESS)) {
      const url = trimUrl(address);
      // A prefix alone is no URL. An escape within it keeps GitHub from starting a link there.
      const isUrl = url.length > prefix.length;
      markdown += escapeBeforeLink(text.slice(end, start + index));
      markdown += isUrl ? link(url) : prefix.replace(/[:.]/, '\\$&');
      end = start + index + (isUrl ? url : prefix).length;
    }
  }
  return (markdown + escapeSigns(text.slice(end))).replace(/\r\n?|\n/g, '<br>');
}
