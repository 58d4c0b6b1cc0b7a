import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { examples } from '../../learn/examples.ts';
import { Button } from '../../ui/Button.tsx';

export function ExamplesMenu({ onChoose }: { readonly onChoose: (query: string) => void }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet">
          Examples
          <ChevronDown aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="floating examples" align="start" sideOffset={6} collisionPadding={8} loop>
        {examples.map(({ title, query }) => (
          <DropdownMenu.Item key={title} className="example" textValue={title} onSelect={() => onChoose(query)}>
            <div>{title}</div>
            <div className="example-query ellipsis muted" aria-hidden>
              {query}
            </div>
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
