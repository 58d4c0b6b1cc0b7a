import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { callOf } from '../../../language/ast/rewrite.ts';
import { Call } from '../../binder/call.ts';
import { type OptionSpec, option } from '../../binder/options.ts';
import { type Expression, memoized } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { flatMemberReader, flattenJson } from '../../functions/json/flatten.ts';
import { readingJson } from '../../functions/json/shared-scan.ts';
import { defineCommand } from '../definition.ts';

const USAGE = 'spath input=<field> [output=<field>] [[path=]<path>]';

const jsonPath: OptionSpec<Ast.LiteralNode> = {
  help: 'What to extract, such as user.name, items{0}.id or "[\'odd key\']". Without it, everything is.',
  read(value) {
    const isText = value.kind === 'path' || (value.kind === 'literal' && value.type === 'string');
    const text = value.kind === 'field' ? value.name : isText ? value.text : undefined;
    if (text !== undefined) return { kind: 'literal', type: 'string', text, from: value.from, to: value.to };
    throw new PplError('ARGUMENT', 'A path is written as user.name or items{0}.id, or as a string.', value);
  },
};

function everything(call: Call, text: Expression): Expression {
  const members = new Map<string, Expression>();
  function member(path: string): Expression {
    const value = members.get(path) ?? memoized(readingJson(call, text, flatMemberReader(path)));
    members.set(path, value);
    return value;
  }
  return { ...lift('struct', [text], flattenJson), member };
}

export const spath = defineCommand({
  name: 'spath',
  shape: 'plain',
  usage: USAGE,
  summary: 'Reads JSON text in a field: the value at one path, or all values as members of a struct. They are strings.',
  options: {
    input: option.name('The field with the JSON text.'),
    output: option.name('The field for the result. The default is the path, or without one the input.'),
    path: jsonPath,
  },
  examples: [
    {
      query: `makeresults | eval body = '{"items": [{"id": 4}, {"id": 7}]}' | spath input=body output=id items{1}.id | fields id`,
      rows: [['7']],
    },
    {
      query: `makeresults | eval body = '{"user": {"name": "Ines"}}' | spath input=body | fields body.user.name`,
      rows: [['Ines']],
    },
  ],
  bind(node, { scope, rows }, binder, { input, output, path: named }) {
    if (!input) throw new PplError('SYNTAX', `spath needs the field with the JSON text. Usage: ${USAGE}`, node.command);
    const extra = node.args[named ? 0 : 1];
    if (extra) throw new PplError('SYNTAX', 'spath takes one path. Add another spath for the next.', extra);
    const path = named ?? (node.args[0] && jsonPath.read(node.args[0], 'path'));
    const call = new Call(callOf('spath', [input], node), USAGE, scope, binder);
    const text = call.arg(input, 'string');
    const value = path ? binder.expression(callOf('json_extract', [input, path], path), scope) : everything(call, text);
    return { scope: scope.assign(output?.name ?? path?.text ?? input.name, value), rows };
  },
});
