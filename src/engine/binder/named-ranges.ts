import type * as Ast from '../../language/ast/index.ts';
/**
 * Finds the field that an `if` or `case` sorts into named ranges, each from `>=` to `<`. A cluster's index groups by
 * such a choice as by ranges of that field.
 */
export function rangedFieldOf(choice: Ast.Expression): Ast.FieldNode | undefined {
  if (choice.kind !== 'call' || !['if', 'case'].includes(choice.callee.name)) return undefined;
  const bounds = choice.args
    .filter((arg) => arg.kind !== 'literal' || arg.type !== 'string')
    .flatMap((test) => (test.kind === 'logical' ? test.operands : test));
  const fields = bounds.map((bound) =>
    bound.kind === 'comparison' &&
    ['<', '>='].includes(bound.operator) &&
    bound.left.kind === 'field' &&
    bound.right.kind === 'literal' &&
    bound.right.type !== 'string'
      ? bound.left
      : undefined,
  );
  return fields.every((field) => field && field.name === fields[0]?.name) ? fields[0] : undefined;
}

/** Finds what the latest `eval` among some commands assigns to a name. */
export function assignedValue(commands: readonly Ast.Command[], name: string): Ast.Expression | undefined {
  return commands
    .flatMap((command) => (command.shape === 'eval' ? command.assignments : []))
    .findLast(({ target }) => target.kind === 'field' && target.name === name)?.value;
}
