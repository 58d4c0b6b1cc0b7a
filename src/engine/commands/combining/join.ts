import { at, PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import { conjunctsOf, splitCondition } from '../../binder/equalities.ts';
import { option } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import { bindRelation, withClusterLimit } from '../../binder/relation.ts';
import type { Field, Scope } from '../../binder/scope.ts';
import { filtered } from '../../exec/stream.ts';
import { comparable } from '../../expressions/comparison.ts';
import type { Expression } from '../../expressions/expression.ts';
import { and } from '../../expressions/logic.ts';
import { hashJoin, type Join, type JoinType, linksLeft } from '../../operators/join/hash-join.ts';
import { defineCommand } from '../definition.ts';
import { firstRowsFilter } from '../shaping/dedup.ts';
import { throughLink } from './sides.ts';

const TYPES = ['inner', 'left', 'outer', 'right', 'full', 'cross', 'semi', 'anti'] as const;

/** A bound join condition, and the right side's values in it, which are the key by which `max` limits rows. */
type Matching = Pick<Join, 'keys' | 'residual'> & { readonly rightValues: readonly Expression[] };

function joinType(node: Ast.CommandOf<'join'>, asOption: string | undefined, binder: Binder): JoinType {
  const [written, given] = [node.type?.name.replace(/^left (?=semi|anti)| outer$/, ''), asOption].map((name) =>
    name === 'outer' ? 'left' : name,
  );
  if (node.type && !node.criteria) {
    throw new PplError('SYNTAX', `A join without "on" takes its kind as an option: join type=${written} ….`, node.type);
  }
  if (written && given && written !== given) {
    throw new PplError('ARGUMENT', `The join cannot be both ${written} and ${given}.`, node.type);
  }
  const type = written ?? given ?? 'inner';
  if (['right', 'full', 'cross'].includes(type) && !binder.settings.allJoinTypes) {
    const message = `A cluster allows a ${type} join only when plugins.calcite.all_join_types.allowed is true.`;
    throw new PplError('ARGUMENT', message, node.type ?? node.command);
  }
  return (type === 'cross' ? 'inner' : type) as JoinType;
}

function matchingByNames(names: readonly Ast.Name[], left: Scope, right: Scope, binder: Binder): Matching {
  const keys = names.map((name) =>
    at(name, () => comparable(binder.field(name, left).value, binder.field(name, right).value)),
  );
  return { keys, rightValues: keys.map(([, value]) => value) };
}

function matchingByCondition(
  criteria: Ast.Expression,
  left: Scope,
  right: Scope,
  link: symbol,
  binder: Binder,
): Matching {
  const bothSides = (rightFields: readonly Field[]): Scope =>
    left.with([...left.fields, ...rightFields.map((field) => ({ ...field, foreign: true }))], {
      joining: true,
      outer: undefined,
    });
  const { equalities, local, others, foreignFields } = splitCondition(criteria, bothSides(right.fields), binder);
  const rest = [...local, ...others];
  const paired = bothSides(throughLink(right.fields, link));
  const [condition, { preparations }] = binder.isolated(() => and(rest.map((node) => binder.condition(node, paired))));
  const rightValues = [...new Set(foreignFields.map(({ value }) => value))];
  return { keys: equalities, residual: rest.length > 0 ? { condition, preparations } : undefined, rightValues };
}

/** Returns the qualifier that distinguishes a right field from a left one of the same name. */
function rightName({ parts, alias }: Ast.Relation): string {
  if (alias) return alias.name;
  const [first] = parts;
  if (first.kind !== 'subsearch') return parts.map((part) => (part.kind === 'dataset' ? part.name : '')).join(',');
  const [search] = first.pipeline.commands;
  return search.shape === 'search' ? rightName({ ...search.relation, alias: undefined }) : '';
}

function outputFields(
  left: readonly Field[],
  right: readonly Field[],
  clash: 'left' | 'right' | { prefix: string },
): Field[] {
  const [leftNames, rightNames] = [left, right].map((fields) => new Set(fields.map(({ name }) => name)));
  if (clash === 'left') return [...left, ...right.filter(({ name }) => !leftNames.has(name))];
  if (clash === 'right') return [...left.filter(({ name }) => !rightNames.has(name)), ...right];
  const renamed = right.map((field) => {
    if (!leftNames.has(field.name)) return field;
    let name = `${clash.prefix}.${field.name}`;
    for (let suffix = 0; leftNames.has(name); suffix++) name = `${clash.prefix}.${field.name}${suffix}`;
    return { ...field, name, qualifiers: [...(field.qualifiers ?? []), clash.prefix] };
  });
  return [...left, ...renamed];
}

export const join = defineCommand({
  name: 'join',
  shape: 'join',
  usage:
    '[left|semi|anti] join [left=<l>] [right=<r>] on <condition> <dataset or [subsearch]>  or  join [type=<kind>] <field>, … <dataset>',
  summary: 'Pairs each row with the matching rows of another dataset or a subsearch.',
  options: {
    type: option.word('The kind of join. The default is inner.', TYPES),
    left: option.name('A name for the rows so far, as in l.id.'),
    right: option.name('A name for the other side, as in r.id.'),
    overwrite: option.flag(
      "With a list of fields: whether the other side's fields replace those of the same name. The default is true.",
    ),
    max: option.integer('The most rows of the other side to use for each key. 0, the default, is all.', 0),
  },
  examples: [
    {
      query:
        'source=travelers | join left=t right=a on t.nearestAirport = a.airport airports | sort name | fields name, city | head 2',
      rows: [
        ['Annika', 'Frankfurt'],
        ['Haruto', 'Tokyo'],
      ],
    },
  ],
  // Hints such as hint.left.key=… only steer a cluster's planner.
  ignores: /^hint\.(left|right)\./,
  bind(node, input, binder, options) {
    const type = joinType(node, options.type, binder);
    const { overwrite = true, max = binder.settings.legacyPreferred ? 0 : 1 } = options;
    const { criteria } = node;
    const alias = options.left ?? options.right;
    if (alias && !criteria) throw new PplError('SYNTAX', 'left= and right= need a condition: add on ….', alias);
    const left = input.scope.qualified(options.left?.name);
    let other: Plan = bindRelation(node.right, binder);
    const right = other.scope.qualified(options.right?.name);
    const [leftLink, rightLink] = [Symbol('left'), Symbol('right')];

    const shared = left.fields.filter(({ name }) => right.has(name)).map(({ name }) => ({ ...node.command, name }));
    const names = criteria ? conjunctsOf(criteria) : node.fields.length > 0 ? node.fields : shared;
    const isBareName = (each: Ast.Expression | Ast.Name): each is Ast.Name =>
      !criteria || ('kind' in each && each.kind === 'field' && !each.name.includes('.'));
    const { rightValues, ...matching } =
      criteria && !names.every(isBareName)
        ? matchingByCondition(criteria, left, right, rightLink, binder)
        : matchingByNames(names as Ast.Name[], left, right, binder);

    const filtersLeft = type === 'semi' || type === 'anti';
    if (!filtersLeft) {
      const all = other;
      if (max > 0)
        other = {
          scope: all.scope,
          rows: (context) => filtered(all.rows(context), firstRowsFilter(rightValues, max, false, false, context)),
        };
      other = withClusterLimit(
        other,
        {
          id: 'join-limit',
          max: binder.settings.joinLimit,
          what: "the join's right side",
          setting: 'plugins.ppl.join.subsearch_maxout',
          at: node.right,
        },
        binder,
      );
    }
    const leftFields = linksLeft(type) ? throughLink(left.fields, leftLink) : left.fields;
    const clash = criteria ? { prefix: options.right?.name ?? rightName(node.right) } : overwrite ? 'right' : 'left';
    const fields = filtersLeft ? left.fields : outputFields(leftFields, throughLink(right.fields, rightLink), clash);
    const plan: Join = { type, leftLink, rightLink, width: fields.length, ...matching };
    return {
      scope: left.with(fields),
      rows: (context) => hashJoin(input.rows(context), other.rows(context), plan, context),
    };
  },
});
