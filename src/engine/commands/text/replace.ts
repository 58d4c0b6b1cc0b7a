import { at, PplError } from '../../../common/errors.ts';
import { plural } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { compileRegex, escapeRegex } from '../../../text/regex/index.ts';
import type { Field } from '../../binder/scope.ts';
import { memoized } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { defineCommand } from '../definition.ts';
import { textFor } from './extraction.ts';

/** Splits a pattern into the literal text between its wildcards, with escapes resolved. */
function literalsOf(node: Ast.LiteralNode): string[] {
  const literals = [''];
  for (const [piece, escaped] of node.text.matchAll(/\\(.)|./gs)) {
    if (piece === '\\') throw new PplError('ARGUMENT', 'This ends in a backslash that escapes nothing.', node);
    if (piece === '*') literals.push('');
    else literals[literals.length - 1] += escaped ?? piece;
  }
  return literals;
}

function editFor(pattern: Ast.LiteralNode, replacement: Ast.LiteralNode): (text: string) => string {
  if (pattern.text === '') return (text) => text;
  if (!pattern.text.includes('*')) return (text) => text.replaceAll(pattern.text, () => replacement.text);
  const sought = literalsOf(pattern);
  const given = replacement.text.includes('*') ? literalsOf(replacement) : [replacement.text];
  if (given.length > 1 && given.length !== sought.length) {
    const counts = `The pattern has ${plural(sought.length - 1, 'wildcard')} and the replacement ${given.length - 1}`;
    throw new PplError('ARGUMENT', `${counts}. It must have as many, or none. Write \\* for an asterisk.`, replacement);
  }
  const [first, ...rest] = sought.map(escapeRegex);
  // The first occurrence of a literal is as good as any later one, so there is no need to backtrack.
  const steps = rest.map((literal, index) => (index < rest.length - 1 ? `(?>(.*?)${literal})` : `(.*?)${literal}`));
  const regex = at(pattern, () => compileRegex(`^${first}${steps.join('')}$`));
  // As on a cluster, a $ in the replacement of a wildcard pattern refers to a group.
  const template = given.map((literal, group) => (group === 0 ? literal : `$${group}${literal}`)).join('');
  return at(replacement, () => regex.replacer(template));
}

export const replace = defineCommand({
  name: 'replace',
  shape: 'replace',
  usage: "replace '<text>' with '<text>', … in <field>, …",
  summary:
    'Replaces text in fields. A pattern with * must match the whole value, and a * in the replacement keeps that part.',
  examples: [
    {
      query: "source=accounts | replace '* Lane' with '* Ln.' in address | fields address | head 2",
      rows: [['470 Lantern Ln.'], ['678 Lantern Avenue']],
    },
  ],
  bind(node, input, binder) {
    const edits = node.replacements.map(({ pattern, replacement }) => editFor(pattern, replacement));
    const edited = (whole: string): string => edits.reduce((text, edit) => edit(text), whole);
    const replaced = new Map<Field, Field>();
    for (const name of node.fields) {
      const field = binder.field(name, input.scope);
      if (!input.scope.fields.includes(field)) {
        throw new PplError('NOT_FOUND', `${quoteField(name.name)} is not a column. Copy it to one with eval.`, name);
      }
      if (replaced.has(field)) throw new PplError('ARGUMENT', `${quoteField(name.name)} is listed twice.`, name);
      const value = memoized(lift('string', [textFor(node, field.value, name)], edited));
      replaced.set(field, { ...field, value, index: undefined });
    }
    return {
      scope: input.scope.with(input.scope.fields.map((field) => replaced.get(field) ?? field)),
      rows: input.rows,
    };
  },
});
