import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { differenceFamilies } from '../src/engine/differences/catalogue.ts';

const PATH = '../docs/compatibility.md';
const GENERATED = /(?<=<!-- catalogue -->\n).*(?=<!-- end of catalogue -->)/s;

function itemOf({ id, effect, cluster, advice, since, fixedIn, isIntermittent }) {
  const when = [
    since && `From ${since}.`,
    fixedIn && `Mended in ${fixedIn}.`,
    isIntermittent && 'It comes and goes as a node restarts.',
  ];
  const mark = effect === 'refuses' || effect === 'limits' ? ' ●' : '';
  return [`- **\`${id}\`**${mark}`, cluster, advice, ...when].filter(Boolean).join(' ');
}

test('the docs list the catalogue; `npx vitest run test/compatibility-doc -u` writes it', async () => {
  const lists = Object.entries(differenceFamilies).map(([heading, entries]) =>
    [`### ${heading}`, '', ...entries.map(itemOf)].join('\n'),
  );
  const doc = readFileSync(new URL(PATH, import.meta.url), 'utf8');
  expect(doc).toMatch(GENERATED);
  await expect(doc.replace(GENERATED, () => `\n${lists.join('\n\n')}\n\n`)).toMatchFileSnapshot(PATH);
});
