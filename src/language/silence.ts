// The comment that silences differences from a cluster in one query: `// silence: an-id, another-id`.
import type { Fix, Range } from '../common/errors.ts';
import { isComment, leavesOf } from './leaves.ts';
import { parser } from './ppl.grammar';

const DIRECTIVE = /(?<=\bsilence:)\s*[\w-]+(?:\s*,\s*[\w-]+)*/;

/** Finds the lists of ids in a query's comments. */
function silenceLists(query: string): (Range & { readonly text: string })[] {
  const comments = DIRECTIVE.test(query) ? leavesOf(parser.parse(query), query).filter(isComment) : [];
  return comments.flatMap((comment) => {
    const list = DIRECTIVE.exec(comment.text);
    const from = comment.from + (list?.index ?? 0);
    return list ? { text: list[0], from, to: from + list[0].length } : [];
  });
}

/** Collects the ids that a setting silences, and those in the query's comments. */
export function silencedIds(query: string, setting = ''): Set<string> {
  return new Set([setting, ...silenceLists(query).map(({ text }) => text)].flatMap((list) => list.split(/[\s,]+/)));
}

/** Makes the edit that silences an id. A new comment goes first, so that stages can still be typed at the end. */
export function silencing(query: string, id: string): Fix {
  const [list] = silenceLists(query);
  return list ? { from: list.to, to: list.to, insert: `, ${id}` } : { from: 0, to: 0, insert: `// silence: ${id}\n` };
}
