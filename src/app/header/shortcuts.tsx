import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Popover } from '../../ui/popover.tsx';

const ShortcutList = onDemand(async () => (await import('./shortcut-list.tsx')).ShortcutList);

export function Shortcuts(): ReactNode {
  const title = 'Keyboard shortcuts';
  return (
    <Popover title={title} trigger={<IconButton className="wide-only" icon={Keyboard} label={title} />}>
      <ShortcutList />
    </Popover>
  );
}
