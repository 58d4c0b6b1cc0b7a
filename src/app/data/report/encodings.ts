/** Each label that the page offers, with the writing that it is for. */
const USES: Readonly<Record<string, string>> = {
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
};

export const ENCODINGS: readonly (readonly [label: string, text: string])[] = Object.entries(USES).map(
  ([label, use]) => [label, `${label} (${use})`],
);
