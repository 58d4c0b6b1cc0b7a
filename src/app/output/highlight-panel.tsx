import { Highlighter } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Popover } from '../../ui/popover.tsx';
import { useStore } from '../../ui/store.ts';
import type { Highlighting } from './highlighting.ts';

const HighlightForm = onDemand(async () => (await import('./highlight-form.tsx')).HighlightForm);

export function HighlightPanel({ highlighting }: { readonly highlighting: Highlighting }): ReactNode {
  const { options } = useStore(highlighting);
  const label = options.on ? 'Highlight' : 'Highlight off';
  const trigger = (
    <Button variant="quiet" icon={Highlighter} aria-label={label}>
      <span className="output-roomy">{label}</span>
    </Button>
  );
  return (
    <Popover trigger={trigger} title="Highlighting">
      <HighlightForm highlighting={highlighting} />
    </Popover>
  );
}
