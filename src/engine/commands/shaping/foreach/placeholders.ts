import { PplError, type Range } from '../../../../common/errors.ts';
import { listOf } from '../../../../common/wording.ts';
import type * as Ast from '../../../../language/ast/index.ts';
import { callOf, rewrite } from '../../../../language/ast/rewrite.ts';

/** What a placeholder stands for. */
interface Meaning {
  /** What the placeholder becomes in an expression: the field that `text` names, or `text` itself. */
  readonly is: 'field' | 'text';
  readonly text: string;
  /** Whether the placeholder's text differs from row to row, in which case it is the field's value. */
  readonly varies?: boolean;
}

const PLACEHOLDER = /<<(\w+)>>/g;

const textNode = (text: string, { from, to }: Range): Ast.LiteralNode => ({
  kind: 'literal',
  type: 'string',
  text,
  from,
  to,
});

export class Placeholders {
  readonly #marked = new Map<string, Meaning>();
  /** The placeholders that an option has named, which also work without their markers. */
  readonly #bare = new Map<string, Meaning>();

  define(name: string, custom: string | undefined, meaning: Meaning): this {
    this.#marked.set(name, meaning);
    if (custom !== undefined) for (const names of [this.#marked, this.#bare]) names.set(custom.toUpperCase(), meaning);
    return this;
  }

  inTarget(target: Ast.Assignment['target']): Ast.FieldNode {
    if (target.kind === 'field') return target;
    const name = target.text.replace(PLACEHOLDER, (_, word) => {
      const { text, varies } = this.#meaningOf(word, target);
      if (!varies) return text;
      throw new PplError('ARGUMENT', `<<${word}>> differs from row to row, so it cannot name a field.`, target);
    });
    return { kind: 'field', name, from: target.from, to: target.to };
  }

  inExpression(root: Ast.Expression): Ast.Expression {
    return rewrite(root, (node) => {
      if (node.kind === 'literal' && node.type === 'string') return this.#inString(node);
      const meaning =
        node.kind === 'template' ? this.#whole(node) : node.kind === 'field' && this.#bare.get(node.name.toUpperCase());
      if (!meaning) return undefined;
      return meaning.is === 'text'
        ? textNode(meaning.text, node)
        : { kind: 'field', name: meaning.text, from: node.from, to: node.to };
    });
  }

  #whole(node: Ast.WordNode): Meaning {
    const [, word] = /^<<(\w+)>>$/.exec(node.text) ?? [];
    if (word) return this.#meaningOf(word, node);
    throw new PplError(
      'SYNTAX',
      'Only the name before = can be built around a placeholder. Here it must stand alone.',
      node,
    );
  }

  #inString(node: Ast.LiteralNode): Ast.Expression {
    const parts = node.text.split(PLACEHOLDER).map((piece, index): Ast.Expression => {
      const meaning = index % 2 === 1 ? this.#marked.get(piece.toUpperCase()) : undefined;
      if (!meaning?.varies) return textNode(meaning?.text ?? (index % 2 === 1 ? `<<${piece}>>` : piece), node);
      return callOf('tostring', [{ ...node, kind: 'field', name: meaning.text }], node);
    });
    return parts.every((part) => part.kind === 'literal')
      ? textNode(parts.map(({ text }) => text).join(''), node)
      : callOf('concat', parts, node);
  }

  #meaningOf(word: string, range: Range): Meaning {
    const meaning = this.#marked.get(word.toUpperCase());
    if (meaning) return meaning;
    const known = listOf(
      [...this.#marked.keys()].map((name) => `<<${name}>>`),
      'and',
    );
    throw new PplError('NOT_FOUND', `There is no placeholder <<${word}>> here. There are ${known}.`, range);
  }
}
