import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { whenOpened } from '../../ui/when-opened.tsx';
import type { Playground } from '../playground.ts';

const Menu = whenOpened('menu', async () => (await import('./open-examples-menu.tsx')).OpenExamplesMenu);

export function ExamplesMenu({ playground }: { readonly playground: Playground }): ReactNode {
  const trigger = (
    <Button variant="quiet">
      Examples
      <ChevronDown className="wide-only" aria-hidden />
    </Button>
  );
  return <Menu trigger={trigger} tabs={playground.tabs} />;
}
