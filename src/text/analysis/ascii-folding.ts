/** The letters and marks that no Unicode decomposition turns into ASCII, each followed by what it becomes. */
const SPECIAL = new Map(
  `ßss ẞSS æae ÆAE œoe ŒOE øo ØO đd ĐD ðd ÐD łl ŁL ŀl ĿL þth ÞTH ıi ħh ĦH ŋn ŊN ŧt ŦT ĸq əa ƏA ƒf
  “" ”" „" «" »" ″" ‘' ’' ‚' ‹' ›' ′' ‐- ‑- ‒- –- —- ⁄/`
    .split(/\s+/)
    .map((pair) => [pair[0], pair.slice(1)]),
);

/** Latin letters, raised and lowered digits, ligatures, doubled marks and full-width forms. */
const DECOMPOSABLE =
  /[\u00b2\u00b3\u00b9\u00c0-\u024f\u1e00-\u1eff\u203c\u2047-\u2049\u2070-\u208e\ufb00-\ufb06\uff01-\uff5e]/;

function fold(char: string): string {
  const parts = DECOMPOSABLE.test(char) ? [...char.normalize('NFKD').replace(/\p{M}/gu, '')] : [char];
  const folded = parts.map((part) => SPECIAL.get(part) ?? part).join('');
  return SPECIAL.get(char) ?? (/^[ -~]+$/.test(folded) ? folded : char);
}

/** Replaces Latin letters and punctuation with their nearest ASCII, as the `asciifolding` filter does. */
export const foldToAscii = (text: string): string => text.replace(/[\u0080-\uffff]/g, fold);
