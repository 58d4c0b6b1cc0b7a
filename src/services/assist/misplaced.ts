import type { SyntaxNode } from '@lezer/common';
import { aggregates } from '../../engine/aggregates/registry.ts';
import { functions } from '../../engine/builtins/functions.ts';
import { parser } from '../../language/ppl.grammar';
import type { Advice } from './habits.ts';

function commandAround(node: SyntaxNode | null): SyntaxNode | null {
  return !node || node.name.endsWith('Command') ? node : commandAround(node.parent);
}

function adviceOn(call: SyntaxNode, query: string): Advice | undefined {
  const textOf = ({ from, to }: SyntaxNode): string => query.slice(from, to);
  const [callee, list, command] = [call.getChild('FunctionName'), call.getChild('Arguments'), commandAround(call)];
  if (!callee || !list || !command || !['WhereCommand', 'EvalCommand'].includes(command.name)) return undefined;
  const name = textOf(callee).toLowerCase();
  // `avg(a, b)` is a function of one row. So is `avg(a)`, but it only gives `a` back.
  const isFunction = functions.find(name) !== undefined;
  if (!aggregates.find(name) || (isFunction && (list.getChild(',') || !list.getChild('Field')))) return undefined;

  const alias = textOf(call)
    .match(/[a-z\d]+/gi)
    ?.join('_');
  const pipe = /\n\s*\|\s*$/.test(query.slice(0, command.from)) ? '\n| ' : ' | ';
  const insert = `eventstats ${textOf(call)} as ${alias}${pipe}${query.slice(command.from, call.from)}${alias}`;
  const problem = isFunction ? `Here ${name} sees only one row at a time` : `${name} sums up many rows`;
  const message = `${problem}, so it belongs in a stats command. To keep the rows as well, use eventstats.`;
  return { from: callee.from, to: callee.to, message, fix: { from: command.from, to: call.to, insert } };
}

/** Finds the aggregates that are used in a `where` or an `eval`. */
export function misplacedAggregates(query: string): Advice[] {
  const found: Advice[] = [];
  parser.parse(query).iterate({
    enter({ name, node }) {
      const advice = name === 'Call' && adviceOn(node, query);
      if (advice) found.push(advice);
    },
  });
  return found;
}
