import type { SyntaxNode } from '@lezer/common';
import { parser, Table } from '@lezer/markdown';

/** A fenced block, or a Markdown table. */
export interface FencedBlock {
  /** The words after the fence. A Markdown table has none. */
  readonly info?: readonly string[];
  readonly text: string;
  /** Where it starts in the file. */
  readonly from: number;
  /** Maps an offset in `text` to its offset in the file. */
  fileOffset(offset: number): number;
}

export interface DocExample {
  readonly query: FencedBlock;
  /** The block after it, which may be its printed result. */
  readonly next?: FencedBlock;
  /** Whether a paragraph lies between the two. */
  readonly isApart?: boolean;
}

const markdown = parser.configure(Table);

function blockOf(node: SyntaxNode | null | undefined, source: string): FencedBlock | undefined {
  const textOf = (part: SyntaxNode | null): string => (part ? source.slice(part.from, part.to) : '');
  if (node?.name !== 'FencedCode' && node?.name !== 'Table') return undefined;
  const { from } = node;
  if (node.name === 'Table') {
    const rows = [...node.getChildren('TableHeader'), ...node.getChildren('TableRow')];
    return { text: rows.map(textOf).join('\n'), from, fileOffset: () => from };
  }
  // In a list or a quotation, each line is a piece of its own.
  const pieces = node.getChildren('CodeText');
  const fileOffset = (offset: number): number => {
    let rest = offset;
    for (const piece of pieces) {
      if (rest < piece.to - piece.from) return piece.from + rest;
      rest -= piece.to - piece.from;
    }
    return pieces.at(-1)?.to ?? from;
  };
  return { info: textOf(node.getChild('CodeInfo')).split(/\s+/), text: pieces.map(textOf).join(''), from, fileOffset };
}

function after(node: SyntaxNode): SyntaxNode | null {
  const next = node.nextSibling;
  return next && ['QuoteMark', 'CommentBlock'].includes(next.name) ? after(next) : next;
}

/** Tells whether an offset of a Markdown text is in code, where markup is only shown. */
export function inCodeOf(source: string): (offset: number) => boolean {
  const tree = markdown.parse(source);
  return (offset) => ['CodeText', 'InlineCode'].includes(tree.resolveInner(offset, 1).name);
}

export function datasetOf({ info }: FencedBlock): string | undefined {
  return info?.map((word) => /^dataset=(.+)/.exec(word)?.[1]).find(Boolean);
}

/** The `ppl` blocks of a Markdown text, and the blocks that are marked as data for them. */
export function readExamples(source: string): { examples: DocExample[]; data: FencedBlock[] } {
  const examples: DocExample[] = [];
  const data: FencedBlock[] = [];
  markdown.parse(source).iterate({
    enter({ node }) {
      const block = blockOf(node, source);
      if (block && datasetOf(block)) data.push(block);
      if (block?.info?.[0].toLowerCase() !== 'ppl' || block.info.includes('ignore')) return;
      const following = after(node);
      const isApart = following?.name === 'Paragraph';
      const next = blockOf(isApart ? after(following) : following, source);
      examples.push({ query: block, next: next && !datasetOf(next) ? next : undefined, isApart });
    },
  });
  return { examples, data };
}
