import type { Tree } from '@lezer/common';
import { PplError, replacing } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { OldSyntax, Query } from './ast/index.ts';
import { brackets } from './brackets.ts';
import { parser } from './ppl.grammar';
import { readPipeline } from './read/commands.ts';
import { SyntaxCursor, tooDeep } from './read/node.ts';
import { checkReservedNames } from './reserved.ts';
import { type CommandGuide, syntaxError } from './syntax-error.ts';

// The strict parser stops exactly at the first bad token; error recovery may blame a later one.
const strictParser = parser.configure({ strict: true });

function checkLimits(text: string): void {
  if (text.length > LIMITS.queryLength) {
    const range = { from: LIMITS.queryLength, to: text.length };
    throw new PplError('LIMIT', `The query is longer than ${LIMITS.queryLength / 1024} KB.`, range);
  }
  let depth = 0;
  for (const { index, opens } of brackets(text)) {
    depth += opens ? 1 : -1;
    if (depth > LIMITS.queryDepth) throw tooDeep({ from: index, to: index + 1 });
  }
}

/** `rest` has no rule in the grammar, since it can never run here. */
function checkNotRest(text: string): void {
  const [whole, before] = /^([\s|]*)rest(?=\s+['"`/])/i.exec(text) ?? [];
  // With a source, it is a search for the word.
  if (!whole || /\b(?:source|index)\s*=/i.test(text.slice(whole.length))) return;
  const message = "rest reads a cluster's own endpoints, so it needs a server with OpenSearch 3.9 or later.";
  throw new PplError('UNSUPPORTED', message, { from: before.length, to: whole.length });
}

function parseTree(text: string, guide?: CommandGuide): Tree {
  checkNotRest(text);
  try {
    return strictParser.parse(text);
  } catch (error) {
    const position = error instanceof SyntaxError && /^No parse at (\d+)/.exec(error.message)?.[1];
    if (!position) throw error;
    // Only Lezer's own limit on depth makes it stop between two tokens.
    if (/\s/.test(text.charAt(Number(position)))) throw tooDeep({ from: 0, to: Number(position) });
    throw syntaxError(text, Number(position), parser.parse(text), guide);
  }
}

/** Parses a query into its AST. Throws a `PplError` at the first position that is not PPL. */
export function parseQuery(text: string, guide?: CommandGuide): Query {
  checkLimits(text);
  const oldSyntax: OldSyntax[] = [];
  const tree = parseTree(text, guide);
  checkReservedNames(tree, text);
  const root = new SyntaxCursor(tree.topNode, { text, oldSyntax, readPipeline });
  root.optional('Prompt', ({ range }) =>
    oldSyntax.push({ message: 'The os> prompt is not part of the query.', ...replacing(range, '') }),
  );
  const pipeline = readPipeline(root);
  if (pipeline.commands.length === 0) {
    throw new PplError('SYNTAX', 'The query is empty. Begin with source=<dataset>.', root.range);
  }
  const explain = root.optional('Explain', (node) => ({ mode: node.find('Keyword')?.word, ...node.range }));
  return { explain, pipeline, oldSyntax };
}

/** The AST of a text, or nothing if it is not PPL. */
export function parses(text: string): Query | undefined {
  try {
    return parseQuery(text);
  } catch {
    return undefined;
  }
}
