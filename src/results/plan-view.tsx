import type { CSSProperties, ReactNode } from 'react';
import type { ExplainedPlan, PlanNode } from '../cluster/plan.ts';
import './plan-view.css';

const HEADINGS: Readonly<Record<string, string>> = {
  physical: 'What the cluster runs',
  logical: 'The query before optimising',
  extended: 'Generated code',
};

function Operator({ node: { depth, operator, details, request } }: { readonly node: PlanNode }): ReactNode {
  return (
    <li style={{ '--depth': depth } as CSSProperties}>
      <strong>{operator}</strong> <span className="muted">{details}</span>
      {request !== undefined && (
        <details open>
          <summary>Its request to the index</summary>
          <pre>{JSON.stringify(request, (_, value) => (typeof value === 'bigint' ? String(value) : value), 2)}</pre>
        </details>
      )}
    </li>
  );
}

/** A cluster's plans as trees, in which each operator reads the rows of those indented under it. */
export function PlanView({ plans }: { readonly plans: readonly ExplainedPlan[] }): ReactNode {
  const order = Object.keys(HEADINGS);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="plan-view grow" aria-label="Plan" tabIndex={0}>
      {plans
        .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
        .map(({ name, nodes }) => (
          <div key={name}>
            <h2>{HEADINGS[name] ?? name}</h2>
            <ol>
              {nodes.map((node, index) => (
                <Operator key={index} node={node} />
              ))}
            </ol>
          </div>
        ))}
    </section>
  );
}
