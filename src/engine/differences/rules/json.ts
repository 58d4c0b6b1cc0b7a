import { replacing } from '../../../common/errors.ts';
import { isTemporal } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { isValidJson, type JsonNode, parseDocument } from '../../functions/json/document.ts';
import { parsePath, targetsAt } from '../../functions/json/path.ts';
import type { BoundExpression } from '../bound.ts';
import type { Difference, RowCondition } from '../difference.ts';
import { eachCall, someRow, textOf } from '../matchers.ts';
import { isCallOf } from '../operands.ts';
import { casting } from '../rewrites.ts';

/** How far a path leads into a document: the last value that is there, and the steps that are left after it. */
interface Reach {
  readonly node: JsonNode;
  readonly left: ReturnType<typeof parsePath>['steps'];
}

/** Follows a path as a cluster does, to which a member that is null is missing. A path with a wildcard has no reach. */
function reachOf(root: JsonNode, text: string): Reach | undefined {
  const { steps, isPlural } = parsePath(text);
  if (isPlural) return undefined;
  let node = root;
  for (const [index, step] of steps.entries()) {
    const next = targetsAt(node, { steps: [step], isPlural })[0]?.value;
    if (next === undefined || (next === null && index === steps.length - 1)) return { node, left: steps.slice(index) };
    node = next;
  }
  return { node, left: [] };
}

/** Makes the condition that, for some row, one of the edits of a call such as `json_set` passes a test. */
function someEdit(
  { operands: [document, ...edits], rows }: BoundExpression,
  test: (reach: Reach, value: BoundExpression, isAtRoot: boolean) => boolean,
): RowCondition | boolean {
  return someRow(
    rows,
    [document, ...edits].map(({ value }) => singleValued(value)),
    (text, ...values) => {
      const root = typeof text === 'string' && !values.includes(null) ? parseDocument(text) : undefined;
      return (
        root !== undefined &&
        values.some((path, index) => {
          const reach = index % 2 === 0 && reachOf(root, String(path));
          return reach && test(reach, edits[index + 1], reach.node === root);
        })
      );
    },
  );
}

function setsOtherwise({ node, left }: Reach, { type }: BoundExpression, isAtRoot: boolean): boolean {
  if (left.length === 0) return false;
  if (Array.isArray(node)) return true;
  if (!(node instanceof Map)) return false;
  if (typeof left[0] !== 'string') return isAtRoot;
  if (left.length > 1) return typeof left[1] === 'string';
  return type !== 'string' && type !== 'ip' && !isTemporal(type);
}

const someDocument = (
  { operands: [{ value }], rows }: BoundExpression,
  test: (text: Value) => boolean,
): RowCondition | boolean => someRow(rows, [singleValued(value)], test);

export const jsonDifferences: readonly Difference[] = [
  {
    id: 'json-edit-of-null',
    effect: 'fails',
    cluster: 'A cluster fails when this function gets a null for its JSON text.',
    advice: 'Filter out those rows first, with `isnotnull`.',
    sample: "source=shipments | where parcel < 9 | eval rest = json_delete(manifest, 'paid') | fields rest",
    rule: eachCall(['json_delete', 'json_append', 'json_extend'], (call, query) => {
      const guarded = `case(isnotnull(${textOf(query, call.node.args[0])}), ${textOf(query, call.node)})`;
      return { at: call.node, when: someDocument(call, (text) => text === null), ...replacing(call.node, guarded) };
    }),
  },
  {
    id: 'json-unreadable',
    effect: 'fails',
    cluster: 'A cluster fails when this function gets text that is not JSON, or is empty.',
    advice: 'Test it first, with `json_valid`.',
    sample: 'source=shipments | eval keys = json_keys(manifest) | fields keys',
    rule: eachCall(['json_keys', 'json_array_length'], (call, query) => {
      const isUnreadable = (text: string): boolean =>
        call.node.callee.name === 'json_keys' ? !isValidJson(text) : /^\s*(?:null\s*)?$/.test(text);
      const guarded = `case(json_valid(${textOf(query, call.node.args[0])}), ${textOf(query, call.node)})`;
      return {
        at: call.node,
        when: someDocument(call, (text) => text !== null && isUnreadable(String(text))),
        ...replacing(call.node, guarded),
      };
    }),
  },
  {
    id: 'json-set-missing-path',
    effect: 'differs',
    cluster:
      'Where the path of `json_set` is not there yet, a cluster writes the value as a string, and may put it in the wrong place.',
    sample: `source=accounts | eval json = json_set('{"name": "Ida"}', 'age', age) | fields json`,
    rule: eachCall(['json_set'], (call) => ({ at: call.node, when: someEdit(call, setsOtherwise) })),
  },
  {
    id: 'json-append-to-object',
    effect: 'differs',
    cluster: 'Where this path leads to an object, a cluster adds the value to it under the name `meaningless_key`.',
    sample: `source=accounts | eval json = json_append('{"owner": {}}', 'owner', age) | fields json`,
    rule: eachCall(['json_append', 'json_extend'], (call) => ({
      at: call.node,
      when: someEdit(call, ({ node, left }) => left.length === 0 && node instanceof Map),
    })),
  },
  {
    id: 'json-delete-null-member',
    effect: 'differs',
    cluster: "A cluster's `json_delete` keeps a member whose value is null.",
    sample: `source=accounts | eval json = json_delete('{"owner": null}', 'owner') | fields json`,
    rule: eachCall(['json_delete'], ({ node, operands, rows }) => ({
      at: node,
      when: someRow(
        rows,
        operands.map(({ value }) => singleValued(value)),
        (text, ...paths) => {
          const root = typeof text === 'string' && text.includes('null') ? parseDocument(text) : undefined;
          return (
            root !== undefined &&
            paths.some((path) => path !== null && targetsAt(root, parsePath(String(path)))[0]?.value === null)
          );
        },
      ),
    })),
  },
  {
    id: 'json-of-address',
    effect: 'differs',
    cluster: 'A cluster writes an IP address into JSON as an object that does not hold the address.',
    advice: 'Cast it to a string first.',
    sample: "source=shipments | eval json = json_object('from', scanner) | fields json",
    rule: eachCall(
      ['json_object', 'json_array', 'json_set', 'json_append', 'json_extend'],
      ({ operands, parent }, query) =>
        !(parent && isCallOf(parent, ['json_keys', 'json_array_length'])) &&
        operands.map((value) => value.type === 'ip' && { at: value.node, ...casting(query, value, 'string') }),
    ),
  },
];
