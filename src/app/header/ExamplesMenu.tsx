import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { type Example, exampleGroups } from '../../learn/examples.ts';
import { Button } from '../../ui/Button.tsx';
import type { Playground } from '../Playground.ts';

export function ExamplesMenu({ playground }: { readonly playground: Playground }): ReactNode {
  function show({ query, view }: Example): void {
    playground.views.setChart({});
    playground.views.openTab(view, { hold: true });
    playground.open(query);
  }

  const item = (example: Example): ReactNode => (
    <DropdownMenu.Item key={example.title} className="example" textValue={example.title} onSelect={() => show(example)}>
      <div>{example.title}</div>
      <div className="example-query ellipsis muted" aria-hidden>
        {example.query}
      </div>
    </DropdownMenu.Item>
  );

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet">
          Examples
          <ChevronDown className="wide-only" aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="floating examples" align="start" sideOffset={6} collisionPadding={8} loop>
        {Object.entries(exampleGroups).map(([heading, examples]) => (
          <DropdownMenu.Group key={heading} aria-label={heading}>
            <DropdownMenu.Label className="examples-heading" aria-hidden>
              {heading}
            </DropdownMenu.Label>
            {examples.map(item)}
          </DropdownMenu.Group>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
