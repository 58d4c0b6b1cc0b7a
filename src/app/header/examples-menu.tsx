import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Example, exampleGroups } from '../../learn/examples.ts';
import { Button } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { PHONE } from '../../ui/use-media-query.ts';
import { guide } from '../guide/guide.ts';
import type { Playground } from '../playground.ts';

export function ExamplesMenu({ playground }: { readonly playground: Playground }): ReactNode {
  function show({ query, view }: Example): void {
    // On a phone, the course or the reference would leave the result little room, or none.
    if (matchMedia(PHONE).matches) guide.close();
    playground.views.setChart({});
    playground.views.openTab(view, { hold: true });
    playground.open(query);
  }

  const trigger = (
    <Button variant="quiet">
      Examples
      <ChevronDown className="wide-only" aria-hidden />
    </Button>
  );
  const groups = Object.entries(exampleGroups).map(([heading, examples]) => ({
    heading,
    items: examples.map((example) => ({ label: example.title, detail: example.query, act: () => show(example) })),
  }));
  return <Menu trigger={trigger} className="examples" align="start" groups={groups} />;
}
