import { PplError } from '../../../../common/errors.ts';
import { namePattern, wildcardParts } from '../../../../common/name-pattern.ts';
import type * as Ast from '../../../../language/ast/index.ts';
import { elementOf } from '../../../../values/types.ts';
import type { Binder } from '../../../binder/binder.ts';
import { type OptionSpec, type OptionValues, option } from '../../../binder/options.ts';
import type { Plan } from '../../../binder/plan.ts';
import { defineCommand } from '../../definition.ts';
import { evalPlan } from '../eval.ts';
import { foldPlan, ITEM, ITER, jsonArray } from './elements.ts';
import { Placeholders } from './placeholders.ts';

const renaming = (placeholder: string): OptionSpec<string> => ({
  help: `Another name for <<${placeholder}>>, which also works without the markers.`,
  read: (value, name) =>
    value.kind === 'template' ? value.text.replace(/^<<|>>$/g, '') : option.name('').read(value, name).name,
});

const OPTIONS = {
  mode: option.word(
    'What to go through: fields (the default), an array, JSON text, or whichever of the last two it is.',
    ['multifield', 'multivalue', 'json_array', 'auto_collections'],
  ),
  fieldstr: renaming('FIELD'),
  matchstr: renaming('MATCHSTR'),
  matchseg1: renaming('MATCHSEG1'),
  matchseg2: renaming('MATCHSEG2'),
  matchseg3: renaming('MATCHSEG3'),
  itemstr: renaming('ITEM'),
  iterstr: renaming('ITER'),
};

type ForeachOptions = OptionValues<typeof OPTIONS>;

const fill = (
  assignments: readonly Ast.Assignment[],
  placeholders: Placeholders,
): { target: Ast.FieldNode; value: Ast.Expression }[] =>
  assignments.map(({ target, value }) => ({
    target: placeholders.inTarget(target),
    value: placeholders.inExpression(value),
  }));

function overFields(
  args: readonly Ast.Expression[],
  assignments: readonly Ast.Assignment[],
  input: Plan,
  binder: Binder,
  options: ForeachOptions,
): Plan {
  const patterns = args.map((arg) => option.name('').read(arg, 'What foreach goes through'));
  const names = patterns.flatMap((pattern) => {
    const found = input.scope.fields.map(({ name }) => name).filter(namePattern(pattern.name));
    if (found.length === 0) binder.warn('NO_EFFECT', `In foreach, no field matches ${pattern.name}.`);
    return found;
  });
  const all = [...new Set(names)].flatMap((name) => {
    const pattern =
      patterns.find((each) => each.name === name) ?? patterns.find((each) => namePattern(each.name)(name));
    const parts = wildcardParts(pattern?.name ?? name, name);
    const placeholders = new Placeholders()
      .define('FIELD', options.fieldstr, { is: 'field', text: name })
      .define('MATCHSTR', options.matchstr, { is: 'text', text: parts.join('') });
    const customs = [options.matchseg1, options.matchseg2, options.matchseg3];
    for (const [index, text] of parts.entries())
      placeholders.define(`MATCHSEG${index + 1}`, customs[index], { is: 'text', text });
    return fill(assignments, placeholders);
  });
  return evalPlan(all, input, binder);
}

function overElements(
  node: Ast.CommandOf<'nested'>,
  assignments: readonly Ast.Assignment[],
  input: Plan,
  binder: Binder,
  options: ForeachOptions,
): Plan {
  const { mode, itemstr, iterstr } = options;
  const firstArray =
    mode === 'auto_collections' ? input.scope.fields.find(({ value }) => elementOf(value.type)) : undefined;
  const [source = firstArray && ({ ...node.command, kind: 'field', name: firstArray.name } as const), extra] =
    node.args;
  if (!source || extra)
    throw new PplError(
      'ARGUMENT',
      'In this mode foreach goes through exactly one array. Name it.',
      extra ?? node.command,
    );
  const placeholders = new Placeholders()
    .define('ITEM', itemstr, { is: 'field', text: ITEM, varies: true })
    .define('ITER', iterstr, { is: 'field', text: ITER, varies: true });
  const steps = fill(assignments, placeholders);
  const value = binder.expression(source, input.scope);
  const isArray = elementOf(value.type) !== undefined;
  if (mode === (isArray ? 'json_array' : 'multivalue')) {
    const wanted = isArray ? 'JSON text, and this is an array' : 'a nested field or a computed array';
    binder.warn('NO_EFFECT', `As on a cluster, foreach does nothing here: mode=${mode} needs ${wanted}.`);
    return input;
  }
  return foldPlan(input, isArray ? value : jsonArray(source, steps, input.scope, binder), steps, binder);
}

export const foreach = defineCommand({
  name: 'foreach',
  shape: 'nested',
  usage: 'foreach [mode=<mode>] <field or pattern> … [ eval <name> = <expression>, … ]',
  summary: 'Repeats an eval for each <<FIELD>> that matches, or for each <<ITEM>> of an array.',
  options: OPTIONS,
  examples: [
    {
      query:
        'source=accounts | foreach *name [ eval <<MATCHSTR>>_length = length(<<FIELD>>) ] | fields *_length | head 1',
      rows: [[8, 6]],
    },
    {
      query:
        'makeresults | eval sizes = array(3, 4), total = 0 | foreach mode=multivalue sizes [ eval total = total + <<ITEM>> ] | fields total',
      rows: [[7]],
    },
  ],
  bind(node, input, binder, options) {
    const [body, extra] = node.body.commands;
    if (body.shape !== 'eval' || body.command.name !== 'eval' || extra) {
      throw new PplError('SYNTAX', 'The brackets of foreach hold one eval, and nothing else.', extra ?? body);
    }
    const [first] = node.args;
    const isJson = node.args.length === 1 && first.kind === 'call' && first.callee.name === 'json_array';
    const { mode = isJson ? 'json_array' : 'multifield' } = options;
    if (mode !== 'multifield') return overElements(node, body.assignments, input, binder, { ...options, mode });
    if (!first) throw new PplError('SYNTAX', 'foreach needs the fields to go through, such as size_*.', node.command);
    return overFields(node.args, body.assignments, input, binder, options);
  },
});
