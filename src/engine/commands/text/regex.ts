import { at, PplError } from '../../../common/errors.ts';
import { compileRegex } from '../../../text/regex/index.ts';
import { prefiltered } from '../../expressions/prefiltered.ts';
import { defineCommand } from '../definition.ts';
import { filterPlan } from '../shaping/where.ts';
import { notText, textFor } from './extraction.ts';

export const regex = defineCommand({
  name: 'regex',
  shape: 'where',
  usage: "regex <field> = | != '<regex>'",
  summary:
    'Keeps the rows in which a Java regular expression is found, or with != is not. A null is dropped either way.',
  examples: [{ query: "source=accounts | regex lastname='^O.+w$' | fields firstname", rows: [['Kimberly']] }],
  bind(node, input, binder) {
    const { condition } = node;
    const misuse = (): PplError =>
      new PplError('SYNTAX', "Write regex field='pattern' or regex field!='pattern'. For more, use where.", condition);
    if (condition.kind !== 'comparison') throw misuse();
    const { left, right } = condition;
    const operator = binder.text.slice(left.to, right.from).trim();
    const isPattern = right.kind === 'literal' && right.type === 'string';
    if (left.kind !== 'field' || !isPattern || (operator !== '=' && operator !== '!=')) throw misuse();
    const { value } = binder.field(left, input.scope);
    if (value.type !== 'string') throw notText(node, value, left);
    const pattern = at(right, () => compileRegex(right.text));
    const wanted = operator === '=';
    return filterPlan(
      input,
      prefiltered(
        'boolean',
        textFor(node, value, left),
        pattern.requiredLiterals,
        (text: string) => pattern.test(text) === wanted,
      ),
    );
  },
});
