import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField, quoteString } from '../../../language/names.ts';

import type { CommandDefinition } from '../../binder/binder.ts';
import { textOf } from '../../search/relevance/options.ts';
import { where } from '../shaping/where.ts';

const USAGE = 'match field=<field> query="<words>" [<option>=<value> …]';

function written(value: Ast.Expression, name: string): string {
  const text = textOf(value, name);
  return value.kind === 'literal' && value.type !== 'string' ? text : quoteString(text);
}

/** The legacy `match` command. It is rewritten to `where match(…)`, so the function checks its options. */
export const match: CommandDefinition = {
  name: 'match',
  usage: USAGE,
  isLegacy: true,
  summary: 'An older way to write where match(…), which a cluster no longer accepts.',
  examples: [{ query: "source=accounts | where match(lastname, 'ostrow') | fields firstname", rows: [['Kimberly']] }],
  bind(node, input, binder) {
    const { from, to, command } = node;
    const [field, query] = ['field', 'query'].map((name) => node.options.find(({ key }) => key.name === name));
    if (!field || !query || (node.shape === 'plain' && node.args.length > 0)) {
      throw new PplError('SYNTAX', "match is a function. Write | where match(field, 'words').", node);
    }
    const others = node.options.filter((option) => option !== field && option !== query);
    const texts = [
      quoteField(textOf(field.value, 'field')),
      written(query.value, 'query'),
      ...others.map(({ key, value }) => `${key.name}=${written(value, key.name)}`),
    ];
    const insert = `where match(${texts.join(', ')})`;
    binder.oldSyntax(`A cluster has no match command. Write ${insert}.`, { from, to, insert });

    const options = others.map(({ key, value, ...range }): Ast.Expression => {
      const right = { ...value, kind: 'literal', type: 'string', text: textOf(value, key.name) } as const;
      return { ...range, kind: 'comparison', operator: '=', left: { ...key, kind: 'field' }, right };
    });
    const args = [field.value, query.value, ...options];
    const condition = { kind: 'call', callee: command, args, separators: [], from, to } as const;
    return where.bind({ shape: 'where', command, options: [], condition, from, to }, input, binder);
  },
};
