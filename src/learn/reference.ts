import { closest } from '../common/wording.ts';
import type { ReferencePage } from '../services/reference.ts';

const namesOf = ({ name, aliases }: ReferencePage): string[] => [name, ...aliases].map((each) => each.toLowerCase());

/** The identifier by which links name a page, such as `command/stats`. */
export function topicOf({ kind, name }: ReferencePage): string {
  return `${kind}/${name}`;
}

/** Finds the page of a topic, by its name or an alias, in any case. */
export function findPage(pages: readonly ReferencePage[], topic: string): ReferencePage | undefined {
  return pages.find((page) => namesOf(page).some((name) => `${page.kind}/${name}` === topic.toLowerCase()));
}

/** Scores how well a page matches a word. 0 is no match. */
function fit(page: ReferencePage, word: string): number {
  const names = namesOf(page);
  const terms = [...(page.options ?? []), ...(page.calls ?? [])];
  const startsWord = (text: string): boolean => ` ${text.toLowerCase().replace(/\W+/g, ' ')}`.includes(` ${word}`);
  const ways = [
    names.includes(word),
    names.some((name) => name.startsWith(word)),
    terms.some(({ name }) => name.toLowerCase() === word),
    names.some((name) => name.includes(word)),
    startsWord(page.summary),
    [page.kind, page.family, ...page.forms, ...terms.map(({ name, summary }) => `${name} ${summary}`)].some(startsWord),
  ];
  return ways.includes(true) ? ways.length - ways.indexOf(true) : 0;
}

/** The pages that fit every word, best first. Failing that, those of the name that was probably meant. */
export function searchPages(pages: readonly ReferencePage[], text: string): ReferencePage[] {
  const words: string[] = text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
  const found = pages
    .map((page) => ({ page, fits: words.map((word) => fit(page, word)) }))
    .filter(({ fits }) => fits.length > 0 && !fits.includes(0))
    .map(({ page, fits }) => ({ page, score: fits.reduce((sum, each) => sum + each, 0) }))
    .sort((a, b) => b.score - a.score);
  if (found.length > 0) return found.map(({ page }) => page);
  const meant = closest(words.join('_'), pages.flatMap(namesOf));
  return pages.filter((page) => meant && namesOf(page).includes(meant));
}
