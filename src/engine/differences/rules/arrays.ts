import { elementOf } from '../../../values/types.ts';
import { arrayFunctions } from '../../functions/arrays/index.ts';
import { lambdaFunctions } from '../../functions/arrays/lambdas.ts';
import type { BoundExpression } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { allOf, eachCall, eachStage } from '../matchers.ts';

const BUILDERS = ['array', 'mvappend', 'split'];
const ARRAY_READERS = [...arrayFunctions, ...lambdaFunctions]
  .flatMap(({ name, aliases = [] }) => [name, ...aliases])
  .filter((name) => !BUILDERS.includes(name));

/** Whether a value holds arrays although it has the type of their elements, as any field but a nested one does. */
const isMultiValued = ({ value, type }: BoundExpression): boolean =>
  value.multiValued === true && type !== 'mixed' && !elementOf(type);

export const arrayDifferences: readonly Difference[] = [
  {
    id: 'multi-valued-as-array',
    effect: 'refuses',
    cluster: 'A cluster refuses this field where it needs an array: to it, only a field mapped as nested is one.',
    sample: 'source=airports | eval routes = array_length(connects) | fields airport, routes',
    rule: allOf(
      eachCall(ARRAY_READERS, ({ node, operands }) =>
        operands
          .slice(0, node.callee.name === 'mvzip' ? 2 : 1)
          .map((array) => isMultiValued(array) && { at: array.node }),
      ),
      eachStage('derive', ['expand'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
      eachStage('plain', ['nomv'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
    ),
  },
  {
    id: 'mvexpand-multi-valued',
    effect: 'limits',
    cluster: 'This field has the type of its elements, so with mvexpand a cluster leaves its rows as they are.',
    advice: 'It expands only a nested field or a computed array.',
    sample: 'source=airports | mvexpand connects | stats count()',
    rule: eachStage('plain', ['mvexpand'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
  },
];
