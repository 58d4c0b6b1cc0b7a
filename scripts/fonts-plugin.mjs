import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import subsetFont from 'subset-font';

const FONTS = { inter: 'Inter', 'jetbrains-mono': 'JetBrains Mono' };
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => index + 32));
const MARKS = '\u00a0·…×“”‘’';
const MODULE = 'virtual:small-fonts.css';

const { resolve } = createRequire(import.meta.url);

/** It comes after the font's own faces, so the browser prefers it, and fetches those only for other characters. */
async function smallFace([id, family]) {
  const whole = await readFile(resolve(`@fontsource-variable/${id}/files/${id}-latin-wght-normal.woff2`));
  const small = await subsetFont(whole, ASCII + MARKS, {
    targetFormat: 'woff2',
    keepFeatures: ['kern', 'tnum'],
    variationAxes: { wght: { min: 400, max: 700, default: 400 } },
  });
  const range = [...MARKS].map((mark) => `U+${mark.codePointAt(0).toString(16)}`).join(', ');
  return `@font-face {
    font-family: "${family} Variable";
    font-weight: ${id === 'inter' ? '100 900' : '100 800'};
    src: url(data:font/woff2;base64,${small.toString('base64')});
    unicode-range: U+20-7e, ${range};
  }`;
}

/** Gives the page's fonts cut down to its own text, at a quarter of their size. */
export function smallFonts() {
  return {
    name: 'small-fonts',
    resolveId: (id) => (id === MODULE ? `/${MODULE}` : undefined),
    load: async (id) =>
      id === `/${MODULE}` ? (await Promise.all(Object.entries(FONTS).map(smallFace))).join('\n') : undefined,
  };
}
