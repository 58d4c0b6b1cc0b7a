import { PplError } from '../../../common/errors.ts';
import { option } from '../../binder/options.ts';
import { bindRelation } from '../../binder/relation.ts';
import { defineCommand } from '../definition.ts';
import { headPlan } from '../shaping/head.ts';
import { stackedPlan, widenConflict } from './stacked.ts';

export const union = defineCommand({
  name: 'union',
  shape: 'union',
  usage: 'union [maxout=<count>] <dataset or [subsearch]>, …',
  summary: 'Puts the rows of several datasets or subsearches below each other, converting fields whose types differ.',
  options: { maxout: option.integer('The most rows to give. 0, the default, is all.', 0) },
  examples: [{ query: 'union travelers, [ source=employees | fields name ] | stats count(name)', rows: [[38]] }],
  bind(node, input, binder, { maxout = 0 }) {
    const plans = node.parts.map((part) => bindRelation({ parts: [part] }, binder));
    if (node !== binder.firstCommand) plans.unshift(input);
    if (plans.length < 2) throw new PplError('ARGUMENT', 'At the start of a query, union needs two datasets or more.');
    const all = stackedPlan(plans, widenConflict);
    return maxout > 0 ? headPlan(all, maxout) : all;
  },
});
