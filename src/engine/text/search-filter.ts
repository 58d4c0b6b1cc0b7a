import { at } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Binder } from '../bind/plan.ts';
import type { Field, Scope } from '../bind/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import { and, FALSE, isNotTrue, not, or } from '../expressions/logic.ts';
import { isMissing } from '../expressions/multi-valued.ts';
import { unsupported } from '../unsupported.ts';
import { matchTerm, type TermOperator } from './search-term.ts';

function searchedField(node: Ast.FieldNode, scope: Scope, binder: Binder): Field | undefined {
  const field = scope.find(node.name);
  if (field) return field;
  const text = scope.find(node.name.replace(/\.keyword$/, ''));
  if (text?.index?.hasKeyword) return { ...text, index: { analyzed: false, hasKeyword: false } };
  binder.warn('UNKNOWN_FIELD', `${scope.notFound(node).message} As on a cluster, it matches no row.`);
  return undefined;
}

function match(field: Field, operator: TermOperator, term: Ast.SearchTerm): Expression {
  return at(term, () => matchTerm(field, operator, term.text));
}

/** A term without a field looks in all of them, exact `.keyword` forms included. */
function matchAnywhere(term: Ast.SearchTerm, scope: Scope): Expression {
  const forms = scope.fields.flatMap((field) =>
    field.index?.hasKeyword ? [field, { ...field, index: undefined }] : [field],
  );
  return at(term, () => or(forms.map((field) => matchTerm(field, '=', term.text, true))));
}

/** A search has no null logic: a row matches or it does not, so NOT also keeps the rows that lack the field. */
export function bindSearchFilter(node: Ast.SearchExpression, scope: Scope, binder: Binder): Expression {
  const bind = (operand: Ast.SearchExpression): Expression => bindSearchFilter(operand, scope, binder);
  switch (node.kind) {
    case 'and':
      return and(node.operands.map(bind));
    case 'or':
      return or(node.operands.map(bind));
    case 'not':
      return isNotTrue(bind(node.operand));
    case 'term':
      return matchAnywhere(node, scope);
    case 'time':
      throw unsupported(`${node.bound}=`, node);
    default: {
      const field = searchedField(node.field, scope, binder);
      if (!field) return FALSE;
      if (node.kind === 'in') return or(node.values.map((term) => match(field, '=', term)));
      if (node.operator !== '!=') return match(field, node.operator, node.value);
      return and([not(isMissing(field.value)), isNotTrue(match(field, '=', node.value))]);
    }
  }
}
