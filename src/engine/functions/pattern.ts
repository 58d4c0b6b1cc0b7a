import { at, PplError, type Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { type GlobSyntax, globLiterals, globMatcher } from '../../text/glob.ts';
import { compileRegex } from '../../text/regex/index.ts';
import type { RequiredLiterals } from '../../text/required-literals.ts';
import type { Binder } from '../binder/binder.ts';
import { Call } from '../binder/call.ts';
import type { Scope } from '../binder/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { forAny } from '../expressions/multi-valued.ts';
import { prefiltered } from '../expressions/prefiltered.ts';
import type { FunctionDefinition } from './definition.ts';
import { lastCompiled } from './last-compiled.ts';

interface Matcher {
  test(text: string): boolean;
  readonly requiredLiterals: RequiredLiterals;
}

/** Compiles a constant pattern now, so that its errors show before the query runs, and any other when it changes. */
export function cachedCompiler<T>(
  pattern: Expression,
  range: Range,
  compile: (pattern: string) => T,
): (pattern: string) => T {
  const get = lastCompiled((source) => at(range, () => compile(source)));
  if (typeof pattern.constant === 'string') get(pattern.constant);
  return get;
}

/** Builds a test of whether the first argument, or any of its values, matches the pattern in the second. */
function matches(call: Call, compile: (pattern: string) => Matcher): Expression {
  const [textNode, patternNode] = call.node.args;
  const pattern = call.arg(patternNode, 'string');
  const matcherFor = cachedCompiler(pattern, patternNode, compile);
  return forAny(call.arg(textNode, 'any'), (element) => {
    const subject = call.convert(element, textNode, 'string');
    if (typeof pattern.constant !== 'string') {
      return lift('boolean', [subject, pattern], (text: string, source: string) => matcherFor(source).test(text));
    }
    const matcher = matcherFor(pattern.constant);
    return prefiltered('boolean', subject, matcher.requiredLiterals, (text: string) => matcher.test(text));
  });
}

const glob = (pattern: string, syntax: GlobSyntax): Matcher => ({
  test: globMatcher(pattern, syntax),
  requiredLiterals: globLiterals(pattern, syntax),
});

const like = (call: Call, ignoreCase: boolean): Expression =>
  matches(call, (pattern) => glob(pattern, { anyRun: '%', anyOne: '_', escapes: true, ignoreCase }));

/** Binds the pattern operators: `text like pattern`, `ilike`, `contains` and `regexp`. */
export function bindMatch(node: Ast.MatchNode, scope: Scope, binder: Binder): Expression {
  const { operator, left, right, from, to } = node;
  const asCall: Ast.CallNode = {
    kind: 'call',
    callee: { name: operator, from, to },
    args: [left, right],
    separators: [','],
    from,
    to,
  };
  const call = new Call(asCall, `text ${operator} pattern`, scope, binder);
  if (operator === 'regexp') return matches(call, compileRegex);
  if (operator !== 'contains') return like(call, operator === 'ilike' || binder.settings.legacyPreferred);
  if (right.kind !== 'literal')
    throw new PplError('ARGUMENT', 'contains needs a string in quotes on its right.', right);
  return matches(call, (part) =>
    glob(`%${part.replace(/[\\%]/g, '\\$&')}%`, { anyRun: '%', escapes: true, ignoreCase: true }),
  );
}

export const patternFunctions: readonly FunctionDefinition[] = [
  {
    name: 'like',
    usage: 'like(text, pattern[, case_sensitive])',
    summary:
      'Whether a string fits a pattern in which % is any text and _ any one character. It ignores case by default.',
    example: ["like('Timeout after 30s', 'timeout%')", true],
    bind(call) {
      call.checkCount(2, 3);
      const flag = call.node.args.at(2);
      if (!flag) return like(call, call.binder.settings.legacyPreferred);
      if (flag.kind !== 'literal' || flag.type !== 'boolean') throw call.misuse('needs true or false here', flag);
      return like(call, flag.text === 'false');
    },
  },
  {
    name: 'ilike',
    usage: 'ilike(text, pattern)',
    summary: 'As like, always ignoring case.',
    example: ["ilike('GET /cart', 'get /_art')", true],
    bind(call) {
      call.checkCount(2, 2);
      return like(call, true);
    },
  },
  {
    name: 'regexp_match',
    aliases: ['regex_match'],
    usage: 'regexp_match(text, regex)',
    summary: 'Whether a Java regular expression is found anywhere in a string.',
    example: ["regexp_match('took 250ms', '\\d{3}ms')", true],
    bind(call) {
      call.checkCount(2, 2);
      return matches(call, compileRegex);
    },
  },
  {
    name: 'replace',
    aliases: ['regexp_replace'],
    usage: 'replace(text, regex, replacement)',
    summary: 'Replaces every match of a Java regular expression. $1 or \\1 in the replacement stands for a group.',
    example: ["replace('31/03/2024', '(\\d+)/(\\d+)/(\\d+)', '$3-$2-$1')", '2024-03-31'],
    bind(call) {
      const [text, pattern, replacement] = call.args(['string', 'string', 'string']);
      const [, patternNode, replacementNode] = call.node.args;
      const replacerFor = cachedCompiler(pattern, patternNode, (source) => {
        const regex = compileRegex(source);
        return cachedCompiler(replacement, replacementNode, (template) => regex.replacer(template));
      });
      return lift('string', [text, pattern, replacement], (subject: string, source: string, template: string) =>
        replacerFor(source)(template)(subject),
      );
    },
  },
];
