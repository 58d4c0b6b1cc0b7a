// Which commands a cluster answers from its index, where a string is its keyword, and not from the documents.
import type { Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { someName } from '../../language/ast/rewrite.ts';
import type { Traits } from '../../language/traits.ts';
import type { Scope } from '../binder/scope.ts';
import { originOf } from './source.ts';

export type IndexRead = 'filter' | 'sort' | 'dedup' | 'aggregation';

/** The aggregates that an index lacks. With one of them, the whole command reads the documents. */
const UNINDEXED_AGGREGATES = ['list', 'values'];

const COUNTS = ['count', 'c', 'dc', 'distinct_count', 'distinct_count_approx'];

/** Whether a field is a text without a keyword, by which an index can neither sort nor group. */
function lacksKeyword(node: Ast.Expression | undefined, scope: Scope): boolean {
  const field = node?.kind === 'field' ? scope.find(node.name) : undefined;
  const origin = field && originOf(field.value);
  return origin !== undefined && origin.keyword === undefined;
}

function kindOf(node: Ast.Command, traits: Traits, scope: Scope): IndexRead | undefined {
  const allIndexed = (parts: readonly Ast.Expression[]): boolean => !parts.some((part) => lacksKeyword(part, scope));
  const isAggregable = (terms: readonly Ast.Term[], keys: readonly Ast.Expression[]): boolean =>
    allIndexed(keys) &&
    terms.every(
      ({ value }) =>
        value.kind !== 'call' ||
        (!UNINDEXED_AGGREGATES.includes(value.callee.name) &&
          (!COUNTS.includes(value.callee.name) || allIndexed(value.args))),
    );
  const keysOf = (terms: readonly { value: Ast.Expression }[]): Ast.Expression[] => terms.map(({ value }) => value);
  switch (node.shape) {
    case 'where':
      // A condition on the query around a subsearch becomes a join.
      return someName(node.condition, (name) => !scope.findLocal(name) && !!scope.find(name)) ? undefined : 'filter';
    case 'sort':
      return allIndexed(keysOf(node.keys)) ? 'sort' : undefined;
    case 'dedup': {
      const hasOption = node.options.some(({ value }) => value.kind === 'literal' && value.text === 'true');
      return !hasOption && allIndexed(node.fields) ? 'dedup' : undefined;
    }
    case 'stats':
      return traits.groups && isAggregable(node.aggregates, keysOf(node.by)) ? 'aggregation' : undefined;
    case 'top':
      return allIndexed([...node.fields, ...keysOf(node.by)]) ? 'aggregation' : undefined;
    case 'chart': {
      const keys = [node.over ?? [], node.by].flat().map(({ field }) => field);
      return isAggregable([node.aggregate], keys) ? 'aggregation' : undefined;
    }
    case 'patterns':
      return traits.rows === 'replaces' ? 'aggregation' : undefined;
    default:
      return undefined;
  }
}

/** Names the aggregate of which a field is the first argument. */
export function aggregateOver(field: Range, command: Ast.Command): string | undefined {
  const calls =
    command.shape === 'stats' ? command.aggregates.flatMap(({ value }) => (value.kind === 'call' ? value : [])) : [];
  return calls.find(({ args: [first] }) => first?.from === field.from && first.to === field.to)?.callee.name;
}

/** Whether an aggregate fetches a text from its document, so that the keyword plays no part. */
export const isFetched = (field: Range, command: Ast.Command): boolean =>
  ['first', 'last', 'take', 'earliest', 'latest'].includes(aggregateOver(field, command) ?? '');

/** Says how a command reads the index, if a cluster can push it down past the commands that led to its input. */
export function indexReadOf(node: Ast.Command, traits: Traits, input: Scope): IndexRead | undefined {
  const kind = kindOf(node, traits, input);
  if (!kind) return undefined;
  const passed = ['reverse', 'bin', ...(kind === 'filter' ? ['lookup'] : [])];
  const isPushedDown = input.stagesBefore.every(
    ({ command, traits: { search, rows } }) =>
      search === 'passes' || passed.includes(command) || (command === 'sort' && rows === 'keeps'),
  );
  return isPushedDown ? kind : undefined;
}
