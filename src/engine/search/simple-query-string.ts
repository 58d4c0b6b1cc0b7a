// The syntax of `simple_query_string`, which has no errors: what makes no sense is skipped.
import { autoFuzziness, fuzzyQuery, matchQuery, prefixQuery, withMinimum } from './field-queries.ts';
import { inAnyField, type Targets } from './multi-field.ts';
import { bool, EVERYTHING, type MaybeQuery, type Operator, type TextQuery } from './query.ts';
import { checkDepth, type QueryStringOptions, quotedQuery } from './query-string.ts';

export const FLAGS = ['and', 'or', 'not', 'prefix', 'phrase', 'precedence', 'escape', 'whitespace', 'fuzzy', 'near'];

/** The characters that each flag makes special, as they stand in a character class. */
const SYMBOLS = { and: '+', or: '|', phrase: '"', precedence: '()', escape: '\\\\', whitespace: ' \\t\\n\\r' };

interface Group {
  operands: TextQuery[];
  /** The operator that joins the operands. When a different one follows, they become its first operand. */
  joinedBy?: Operator;
  pending?: Operator;
  negations: number;
}

function queryOf({ operands, joinedBy }: Group): MaybeQuery {
  return operands.length <= 1 ? operands[0] : bool(joinedBy === 'and' ? { must: operands } : { should: operands });
}

function lexer(flags: readonly string[]): RegExp {
  const when = (flag: string, source: string): string => (flags.includes(flag) ? source : '(?!)');
  const special = Object.entries(SYMBOLS).flatMap(([flag, symbols]) => (flags.includes(flag) ? symbols : []));
  const escaped = when('escape', String.raw`\\.`);
  const character = `${escaped}|[^${special.join('')}]`;
  const quoted = `${escaped}|[^"${flags.includes('escape') ? SYMBOLS.escape : ''}]`;
  const phrase = `"(?<phrase>(?:${quoted})*)"(?:${when('near', `~(?<slop>(?:${character})*)`)})?`;
  const term = `(?<term>(?:${character})(?:(?!${when('fuzzy', '~')})(?:${character}))*)`;
  const edits = `(?:${when('fuzzy', `~(?<edits>(?:${character})*)`)})?`;
  return new RegExp(`${when('phrase', phrase)}|${when('not', '-')}|${term}${edits}|.`, 'gs');
}

/** The positions of the parentheses that have a partner. */
function pairedParentheses(lexemes: readonly RegExpExecArray[]): Set<number> {
  const [paired, open] = [new Set<number>(), [] as number[]];
  for (const { 0: text, index, groups } of lexemes) {
    if (groups?.term !== undefined) continue;
    if (text === '(') open.push(index);
    const partner = text === ')' ? open.pop() : undefined;
    if (partner !== undefined) paired.add(partner).add(index);
  }
  return paired;
}

export function parseSimpleQueryString(
  query: string,
  targets: Targets,
  flags: readonly string[],
  given: QueryStringOptions,
): MaybeQuery {
  if (query.trim() === '*') return EVERYTHING;
  const options = { ...given, minimum: undefined, tieBreaker: 1 };
  const plain = (text: string): string => (flags.includes('escape') ? text.replace(/\\(.)/gs, '$1') : text);
  const groups: Group[] = [{ operands: [], negations: 0 }];

  function add(operand: MaybeQuery): void {
    const group = groups[groups.length - 1];
    const operator = group.pending ?? options.operator ?? 'or';
    const before = group.joinedBy === operator ? undefined : queryOf(group);
    if (!operand) return;
    if (before) [group.operands, group.joinedBy] = [[before], operator];
    group.operands.push(group.negations % 2 === 1 ? bool({ should: [EVERYTHING], mustNot: [operand] }) : operand);
    group.pending = undefined;
  }

  function termQuery(term: string, edits: string | undefined): MaybeQuery {
    const count = Math.min(2, Number(edits?.match(/^\d+$/)?.[0] ?? 0));
    if (edits === '' || count > 0) {
      const fuzziness = edits === '' ? autoFuzziness(0, 0) : () => count;
      return inAnyField(targets, fuzzyQuery, plain(term), { ...options, fuzziness });
    }
    const bare = flags.includes('escape') ? term.replace(/\\./gs, '_') : term;
    const isPrefix = flags.includes('prefix') && edits === undefined && /.\*$/s.test(bare);
    return inAnyField(
      targets,
      isPrefix ? prefixQuery : matchQuery,
      plain(isPrefix ? term.slice(0, -1) : term),
      options,
    );
  }

  const lexemes = [...query.matchAll(lexer(flags))];
  const paired = pairedParentheses(lexemes);
  for (const { 0: text, index, groups: { term, edits, phrase, slop } = {} } of lexemes) {
    const group = groups[groups.length - 1];
    if (term !== undefined) add(termQuery(term, edits));
    else if (phrase)
      add(
        quotedQuery(targets, plain(phrase), { ...options, tieBreaker: 0, slop: slop === '' ? 2 : Number(slop) || 0 }),
      );
    else if (text === '-') group.negations++;
    else if (text === '+' || text === '|')
      group.pending ??= group.operands.length === 0 ? undefined : text === '+' ? 'and' : 'or';
    else if (text === '(' && paired.has(index)) checkDepth(groups.push({ operands: [], negations: 0 }));
    else if (paired.has(index)) {
      groups.pop();
      add(queryOf(group));
    }
    if (text !== '-') groups[groups.length - 1].negations = 0;
  }
  return withMinimum(queryOf(groups[0]), given.minimum);
}
