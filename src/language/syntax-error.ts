import type { SyntaxNode, Tree } from '@lezer/common';
import { PplError, type Range, replacing } from '../common/errors.ts';
import { quoted } from '../common/wording.ts';
import { brackets } from './brackets.ts';
import { backtick, quoteString } from './names.ts';

/** Supplies what the engine knows about commands and the language layer does not, for syntax errors. */
export interface CommandGuide {
  /** Throws if there is no such command; otherwise gives its usage line, if it has one. */
  usageOf(name: string, range: Range): string | undefined;
}

type Explanation = (token: string, range: Range) => PplError;

const say =
  (message: string, insert?: string): Explanation =>
  (_, range) =>
    new PplError('SYNTAX', message, range, insert === undefined ? undefined : replacing(range, insert));

const rewrite =
  (message: string, change: (token: string) => string): Explanation =>
  (token, range) =>
    say(`${message} ${change(token)}.`, change(token))(token, range);

/** Common mistakes and their explanations, matched against the text at which parsing stopped. */
const MISTAKES: readonly (readonly [RegExp, Explanation])[] = [
  [/^"(?:[^"\\]|\\.)*$|^'(?:[^'\\]|\\.)*$/s, say('This string has no closing quote.')],
  [/^`[^`]*$/, say('This name has no closing backtick.')],
  [/^\/\*(?:(?!\*\/).)*$/s, say('This comment has no closing */.')],
  [
    /^[“”][^“”"\n]*[“”"]|^[‘’][^‘’'\n]*[‘’']/,
    rewrite('PPL needs straight quotes:', (token) => quoteString(token.slice(1, -1))),
  ],
  [/^&&/, say('PPL spells && as and.', 'and')],
  [/^!(?!=)/, say('PPL spells ! as not.', 'not ')],
  [
    /^\*[\w.]+/,
    rewrite('A * next to a letter or digit is part of a name. To multiply, write', (t) => `* ${t.slice(1)}`),
  ],
];

const ANY_TOKEN = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|[\w@*][\w.*-]*|[=!<>]=|.)/su;
const NAME_CHARACTERS = String.raw`[\p{L}\p{N}\p{M}_@.]*`;

/** The offsets of the brackets still open at the end of `text`. */
function openBrackets(text: string): number[] {
  const open: number[] = [];
  for (const { index, opens } of brackets(text)) {
    if (opens) open.push(index);
    else open.pop();
  }
  return open;
}

function commandBefore(tree: Tree, position: number): SyntaxNode | undefined {
  let found: SyntaxNode | undefined;
  tree.iterate({
    to: position,
    enter: (node) => {
      if (node.from >= position) return;
      if (node.name === 'CommandName') found = node.node;
      else if (node.name === '|' || node.name === 'SearchCommand') found = undefined;
    },
    leave: (node) => {
      if (node.name.endsWith('Command') && node.to <= position) found = node.node.getChild('CommandName') ?? undefined;
    },
  });
  return found;
}

function explainMistake(text: string, position: number): PplError | undefined {
  const [before, rest] = [text.slice(0, position), text.slice(position)];
  for (const [pattern, explain] of MISTAKES) {
    const token = pattern.exec(rest)?.[0];
    if (token) return explain(token, { from: position, to: position + token.length });
  }
  if (/\w\?+$/.test(before.slice(-200))) {
    return new PplError('SYNTAX', 'A value with the wildcard ? needs quotes.', { from: position - 1, to: position });
  }
  if (before.endsWith('<') && rest.startsWith('>')) {
    return say('PPL spells <> as !=.', '!=')('<>', { from: position - 1, to: position + 1 });
  }
  if (/^\p{L}/u.test(rest) && rest.charCodeAt(0) > 127) {
    const head = new RegExp(`${NAME_CHARACTERS}$`, 'u').exec(before.slice(-200))?.[0] ?? '';
    const word = head + (new RegExp(`^${NAME_CHARACTERS}`, 'u').exec(rest)?.[0] ?? '');
    const range = { from: position - head.length, to: position - head.length + word.length };
    const message = `Letters beyond ASCII need quoting: ${backtick(word)} for a name, ${quoteString(word)} for a value.`;
    return new PplError('SYNTAX', message, range);
  }
  if (/^-\s*[\w@`(]/.test(rest) && /[=(,<>*/+-]$/.test(before.trimEnd())) {
    const message = 'A minus sign can only precede a number. To negate anything else, write 0 - x.';
    return new PplError('SYNTAX', message, { from: position, to: position + 1 });
  }
  return undefined;
}

/** Says what is wrong where the strict parse stopped. `tree` is the error-tolerant parse of the same text. */
export function syntaxError(text: string, position: number, tree: Tree, guide?: CommandGuide): PplError {
  const command = commandBefore(tree, position);
  const name = command && text.slice(command.from, command.to).toLowerCase();
  const usage = command && name && guide?.usageOf(name, { from: command.from, to: command.to });
  const mistake = explainMistake(text, position);
  if (mistake) return mistake;

  const advice = usage ? ` Usage: ${usage}` : '';
  const token = ANY_TOKEN.exec(text.slice(position))?.[0] ?? '';
  const before = text.slice(0, position).trimEnd();
  const unclosed = openBrackets(before).at(-1);
  const endsStage = token === '' || token === '|' || token === ';';
  if (endsStage && unclosed !== undefined && (text[unclosed] === '(' || token !== '|')) {
    const message = `This ${text[unclosed]} has no closing ${text[unclosed] === '(' ? ')' : ']'}.`;
    return new PplError('SYNTAX', message, { from: unclosed, to: unclosed + 1 });
  }
  if (endsStage) {
    const last = /\S{1,40}$/.exec(before.slice(-40))?.[0] ?? '';
    const range = { from: before.length - last.length, to: before.length };
    return new PplError('SYNTAX', `Something is missing after ${quoted(last)}.${advice}`, range);
  }
  const range = { from: position, to: position + token.length };
  const shown = /^['"]/.test(token) ? `string ${token.slice(0, 60)}` : quoted(token);
  return new PplError('SYNTAX', `Unexpected ${shown}${name ? ` in ${name}` : ''}.${advice}`, range);
}
