// Reads the response to `explain`. Calcite prints a plan as indented lines, and the older engine as nested objects.
import { isObject, type Json, type JsonObject, stringify } from '../common/json.ts';
import { parseExact } from '../ingest/formats/json/exact.ts';

export interface PlanNode {
  /** How many operators lie between it and the root. It gives its rows to the nearest earlier node that is less deep. */
  readonly depth: number;
  readonly operator: string;
  readonly details: string;
  /** The body of the search that it sends to the index, in the query DSL. */
  readonly request?: Json;
}

export interface ExplainedPlan {
  readonly name: string;
  readonly nodes: readonly PlanNode[];
}

const REQUEST = 'sourceBuilder=';
const TOKEN = /"(?:[^"\\]|\\.)*"|[{}]/g;

/** Takes the JSON of the request out of an operator's details, if it has one. */
function withRequest(details: string): Pick<PlanNode, 'details' | 'request'> {
  const start = details.indexOf(`${REQUEST}{`) + REQUEST.length;
  let depth = 0;
  for (const { 0: token, index } of start < REQUEST.length ? [] : details.slice(start).matchAll(TOKEN)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth > 0) continue;
    const end = start + index + 1;
    try {
      return {
        details: `${details.slice(0, start)}…${details.slice(end)}`,
        request: parseExact(details.slice(start, end)),
      };
    } catch {
      break;
    }
  }
  return { details };
}

/** A line that starts no operator belongs to the one before it, as when a string holds a line break. */
function nodesOfText(text: string): PlanNode[] {
  return text
    .trimEnd()
    .split(/\n(?= *[A-Z]\w+(?:\(|$))/m)
    .map((line) => {
      const [, indent = '', operator = '', details = line] = /^( *)(\w+)(?:\((.*)\))?$/s.exec(line) ?? [];
      return { depth: indent.length >> 1, operator, ...withRequest(operator && details === line ? '' : details) };
    });
}

function nodesOfObject({ name, description, children }: JsonObject, depth: number): PlanNode[] {
  const details = Object.entries(isObject(description) ? description : {}).map(
    ([key, value]) => `${key}=${typeof value === 'string' ? value : stringify(value)}`,
  );
  const inputs = Array.isArray(children) ? children.filter(isObject) : [];
  return [
    { depth, operator: String(name), ...withRequest(details.join(', ')) },
    ...inputs.flatMap((input) => nodesOfObject(input, depth + 1)),
  ];
}

/** Finds the plans in a response. It has none unless it answers `explain`. */
export function plansIn({ calcite, root }: JsonObject): ExplainedPlan[] | undefined {
  if (isObject(root)) return [{ name: 'physical', nodes: nodesOfObject(root, 0) }];
  if (!isObject(calcite)) return undefined;
  return Object.entries(calcite).map(([name, plan]) => {
    const isTree = typeof plan === 'string' && name !== 'extended';
    const whole = { depth: 0, operator: '', details: typeof plan === 'string' ? plan : stringify(plan) };
    return { name, nodes: isTree ? nodesOfText(plan) : [whole] };
  });
}

/** Lays plans out as a response with a row for each operator, for exports and the command. */
export function tableOfPlans(plans: readonly ExplainedPlan[]): JsonObject {
  const types = { plan: 'string', operator: 'string', details: 'string', request: 'struct' };
  return {
    schema: Object.entries(types).map(([name, type]) => ({ name, type })),
    datarows: plans.flatMap(({ name, nodes }) =>
      nodes.map(({ depth, operator, details, request }) => [
        name,
        '  '.repeat(depth) + operator,
        details,
        request ?? null,
      ]),
    ),
  };
}
