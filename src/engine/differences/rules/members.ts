import type { Range } from '../../../common/errors.ts';
import { replacing } from '../../../common/errors.ts';
import { elementOf, hasMembers } from '../../../values/types.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundStage } from '../bound.ts';
import { stagesAfter } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { allOf, eachStage, someRow, textOf } from '../matchers.ts';
import { aboutCommands, DISTINCT_COUNTS, eachAggregate, eachKey, GROUPING, WINDOWING } from '../planner/grouping.ts';
import { fieldsNamed, nearest } from '../planner/pushdown.ts';

const isMemberOf = (name: string, parent: string): boolean => name.startsWith(`${parent}.`);

/** The aggregates that take a value of any type. */
const UNTYPED_AGGREGATES = ['count', 'c', 'first', 'last', 'earliest', 'latest', ...DISTINCT_COUNTS];

/** Whether a cluster keeps only whole objects after a stage, so that it finds their members row by row. */
const dropsMembers = ({ command, node, expressions }: BoundStage): boolean =>
  command === 'mvexpand'
    ? elementOf(expressions[0].type) !== undefined
    : node.shape === 'derive' && command === 'expand' && node.aliases.length > 0;

/** Whether a field is a member whose type a cluster has forgotten. */
function isUntypedMember(stage: BoundStage, name: string, value: Expression): boolean {
  if (!name.includes('.') && value.type !== 'mixed') return false;
  const expansion = nearest(stage, 'previous', (other) => !dropsMembers(other) && other.traits.rows !== 'replaces');
  if (!expansion || !dropsMembers(expansion)) return false;
  if (value.type === 'mixed') return true;
  const { fields } = expansion.output;
  return (
    expansion.command === 'mvexpand' &&
    fields.some((field) => field.value === value) &&
    fields.some((field) => field.value.type === 'struct' && isMemberOf(name, field.name))
  );
}

/** Lists the places at which the stages after one name a stored member of a field that it replaced. */
function laterMembersOf(stage: BoundStage, parent: string): Range[] {
  const stored = new Set(
    stage.input.fields.flatMap(({ name, index }) => (index && isMemberOf(name, parent) ? name : [])),
  );
  if (stored.size === 0) return [];
  return stagesAfter(stage)
    .flatMap(fieldsNamed)
    .flatMap(({ field, node }) => (field && stored.has(field.name) ? node : []))
    .slice(0, 1);
}

export const memberDifferences: readonly Difference[] = [
  {
    id: 'stale-members',
    effect: 'differs',
    fixedIn: '3.9',
    cluster: 'On a cluster this is still the member of the stored object, although that object was replaced.',
    advice: 'Give the new object a name of its own.',
    sample: 'source=deliveries | spath input=manifest output=origin | fields id, origin.town',
    rule: aboutCommands(['eval', 'spath'], (query) =>
      query.stages
        .filter(({ command }) => ['eval', 'spath'].includes(command))
        .flatMap((stage) =>
          stage.output.fields
            .filter(
              ({ name, value }) =>
                hasMembers(value.type) && stage.input.has(name) && stage.input.find(name)?.value !== value,
            )
            .flatMap(({ name }) => laterMembersOf(stage, name).map((at) => ({ at }))),
        ),
    ),
  },
  {
    id: 'expand-first-member',
    effect: 'differs',
    cluster: "After `expand`, a cluster reads this member from the array's first element, not from the row's own.",
    advice: 'Use `mvexpand`.',
    sample: 'source=deliveries | expand stops | fields id, stops.place',
    rule: eachStage('derive', ['expand'], (stage) => {
      const { field, aliases, command } = stage.node;
      const [array] = stage.expressions;
      const members = aliases.length === 0 && elementOf(array.type) ? laterMembersOf(stage, field.name) : [];
      return members.map((at) => ({
        at,
        when: someRow(stage.inputRows, [array.value], (elements) => Array.isArray(elements) && elements.length > 1),
        ...replacing(command, 'mvexpand'),
      }));
    }),
  },
  {
    id: 'expanded-member-type',
    effect: 'fails',
    cluster:
      "After an array is expanded, a cluster no longer knows the types of objects' members, and cannot aggregate, bin, fill or match them.",
    advice: 'Give the member its type again, with `cast`.',
    sample: 'source=deliveries | mvexpand stops | stats avg(stops.minutes) as mean',
    rule: allOf(
      eachAggregate(
        ({ stage, name, argument }, query) => {
          if (
            UNTYPED_AGGREGATES.includes(name) ||
            !argument?.field ||
            !isUntypedMember(stage, argument.field.name, argument.value)
          )
            return false;
          const { node, value } = argument;
          const type = value.type === 'mixed' && /^(avg|var_|stddev_)/.test(name) ? 'double' : value.type;
          const typed = `cast(${textOf(query, node)} as ${type === 'bigint' ? 'long' : type})`;
          return {
            at: node,
            ...(['int', 'bigint', 'double', 'string'].includes(type) && name !== 'take' && replacing(node, typed)),
          };
        },
        [...GROUPING, ...WINDOWING],
      ),
      eachKey(({ node, name, subject, span }, stage) => span && isUntypedMember(stage, name, subject) && { at: node }),
      (query) =>
        query.stages
          .filter(({ command }) => ['bin', 'fillnull', 'regex'].includes(command))
          .flatMap(fieldsNamed)
          .flatMap(({ stage, node, field, value }) =>
            field && isUntypedMember(stage, field.name, value) ? { at: node } : [],
          ),
    ),
  },
  {
    id: 'flatten-after-mvexpand',
    effect: 'differs',
    cluster: "After `mvexpand`, a cluster's flatten finds no members.",
    advice: 'Flatten first.',
    sample: 'source=deliveries | mvexpand stops | flatten origin | fields id, town',
    rule: eachStage('derive', ['flatten'], (stage) => {
      const { field, command } = stage.node;
      const member = stage.input.fields.find(({ name }) => isMemberOf(name, field.name));
      return member && isUntypedMember(stage, member.name, member.value) && { at: command };
    }),
  },
];
