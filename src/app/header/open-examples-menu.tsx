import type { ReactNode } from 'react';
import { exampleGroups } from '../../learn/examples.ts';
import type { Example } from '../../learn/first-examples.ts';
import { OpenMenu } from '../../ui/floating.tsx';
import { PHONE, SIDEWAYS } from '../../ui/use-media-query.ts';
import type { Trigger } from '../../ui/when-opened.tsx';
import { guide } from '../guide/guide.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';

export function OpenExamplesMenu({
  tabs,
  trigger,
}: {
  readonly tabs: QueryTabs;
  readonly trigger: Trigger;
}): ReactNode {
  function show({ query, view }: Example): void {
    // On a phone, the course or the reference would leave the result little room, or none.
    if (matchMedia(`${PHONE}, ${SIDEWAYS}`).matches) guide.close();
    tabs.offer(query, { view });
  }

  const groups = Object.entries(exampleGroups).map(([heading, examples]) => ({
    heading,
    items: examples.map((example) => ({ label: example.title, detail: example.query, act: () => show(example) })),
  }));
  return <OpenMenu trigger={trigger} className="examples" align="start" groups={groups} />;
}
