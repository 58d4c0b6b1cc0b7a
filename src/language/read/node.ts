import type { SyntaxNode } from '@lezer/common';
import { PplError, type Range } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Name, OldSyntax, Pipeline } from '../ast/index.ts';

interface ReadState {
  readonly text: string;
  readonly oldSyntax: OldSyntax[];
  /** Reads a nested pipeline. It is passed in because expressions and commands contain each other. */
  readonly readPipeline: (node: SyntaxCursor) => Pipeline;
}

const NOT_CONTENT = new Set(['LineComment', 'BlockComment', '(', ')', '[', ']', '|', ';']);

export function tooDeep(range: Range): PplError {
  return new PplError('LIMIT', `The query is nested more than ${LIMITS.queryDepth} deep.`, range);
}

/** A node of an error-free Lezer tree, with its text. */
export class SyntaxCursor {
  readonly type: string;
  readonly range: Range;
  readonly reading: ReadState;
  /** The child nodes, without comments, brackets and pipes. */
  readonly children: readonly SyntaxCursor[];

  constructor(syntax: SyntaxNode, reading: ReadState) {
    this.type = syntax.name;
    this.range = { from: syntax.from, to: syntax.to };
    this.reading = reading;
    const children: SyntaxCursor[] = [];
    for (let child = syntax.firstChild; child; child = child.nextSibling) {
      // Lezer cuts an overly deep parse short with an error node, even in strict mode.
      if (child.type.isError) throw tooDeep(this.range);
      if (!NOT_CONTENT.has(child.name)) children.push(new SyntaxCursor(child, reading));
    }
    this.children = children;
  }

  get text(): string {
    return this.reading.text.slice(this.range.from, this.range.to);
  }

  /** The node's text in lower case. */
  get word(): string {
    return this.text.toLowerCase();
  }

  get asWord(): Name {
    return { name: this.word, ...this.range };
  }

  all(...types: string[]): SyntaxCursor[] {
    return this.children.filter((child) => types.includes(child.type));
  }

  except(...types: string[]): SyntaxCursor[] {
    return this.children.filter((child) => !types.includes(child.type));
  }

  find(...types: string[]): SyntaxCursor | undefined {
    return this.children.find((child) => types.includes(child.type));
  }

  /** Returns a child that the grammar guarantees, and throws if it is missing. */
  get(...types: string[]): SyntaxCursor {
    const child = this.find(...types);
    if (!child) throw new Error(`${this.type} has no ${types.join(' or ')}`);
    return child;
  }

  optional<T>(type: string, read: (child: SyntaxCursor) => T): T | undefined {
    const child = this.find(type);
    return child && read(child);
  }
}
