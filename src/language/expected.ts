import { ExternalTokenizer } from '@lezer/lr';
import { isComment, isError, type Leaf, leavesOf } from './leaves.ts';
import { parser } from './ppl.grammar';
import terms from './ppl.grammar?terms';
import { readWord, words } from './tokenizer.ts';

/**
 * Text that is appended to stop the parser. No token starts with its first character. The bracket closes a list of
 * fields, which is recognised by its end.
 */
const STOP = '\u0001]';

interface Expectation {
  /** The names in `ppl.grammar` of the words that can come next, such as `name`, `Dataset` and `kw_by`. */
  readonly terms: ReadonlySet<string>;
  /** The tokens so far, without comments. */
  readonly tokens: readonly Leaf[];
}

/** Whether a command has a keyword of its own in the grammar. Any other is a `commandWord`. */
export const hasTerm = (name: string): boolean => Object.hasOwn(terms, name);

/** Parses the start of a query, and asks the parser what it could take next. */
export function expectedAfter(start: string): Expectation {
  let expected: string[] | undefined;
  const asking = new ExternalTokenizer(
    (input, stack) => {
      // Later calls at the same position come from error recovery.
      if (input.pos === start.length) expected ??= Object.keys(terms).filter((name) => stack.canShift(terms[name]));
      readWord(input, stack);
    },
    { contextual: true },
  );
  const tree = parser.configure({ tokenizers: [{ from: words, to: asking }] }).parse(start + STOP);
  const tokens = leavesOf(tree, start).filter((leaf) => leaf.to <= start.length && !isComment(leaf) && !isError(leaf));
  return { terms: new Set(expected), tokens };
}
