import { nestedParentOf } from '../../binder/members.ts';
import type { BoundStage } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { aggregatesInIndex, aggregatesOf, eachAggregate, eachKey, keysOf } from '../planner/grouping.ts';

const isNestedMember = (stage: BoundStage, name: string): boolean => nestedParentOf(name, stage.input) !== undefined;

export const nestedDifferences: readonly Difference[] = [
  {
    id: 'nested-aggregate',
    effect: 'fails',
    cluster: 'A cluster can aggregate a member of a nested field only in its index, which is not possible here.',
    advice: 'Expand the field with `mvexpand`, and `cast` the member.',
    sample: 'source=deliveries | head 20 | stats sum(stops.minutes)',
    rule: eachAggregate(
      ({ stage, node, argument }, query) =>
        argument?.field &&
        isNestedMember(stage, argument.field.name) &&
        !aggregatesInIndex(query, stage) && { at: node },
    ),
  },
  {
    id: 'nested-group-key',
    effect: 'differs',
    cluster:
      'A cluster groups by a member of a nested field correctly only for a `count()` that its index computes, with no other kind of key.',
    advice: 'Expand the field with `mvexpand` first.',
    sample: 'source=deliveries | stats count() by stops.place, depot',
    rule: eachKey(({ node, name, span }, stage, query) => {
      if (!isNestedMember(stage, name)) return false;
      const isSound =
        !span &&
        aggregatesInIndex(query, stage) &&
        keysOf(stage).every((key) => isNestedMember(stage, key.name)) &&
        aggregatesOf(stage).every((call) => call.node.args.length === 0);
      return !isSound && { at: node };
    }),
  },
];
