import { Highlighter } from 'lucide-react';
import type { ReactNode } from 'react';
import type { QueryController } from '../../controller/query-controller.ts';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Popover } from '../../ui/popover.tsx';
import { useSelected } from '../../ui/store.ts';

const HighlightForm = onDemand(async () => (await import('./highlight-form.tsx')).HighlightForm);

export function HighlightPanel({ controller }: { readonly controller: QueryController }): ReactNode {
  const isOn = useSelected(controller, ({ view }) => view.highlight?.on !== false);
  const label = isOn ? 'Highlight' : 'Highlight off';
  const trigger = (
    <Button variant="quiet" icon={Highlighter} aria-label={label}>
      <span className="output-roomy">{label}</span>
    </Button>
  );
  return (
    <Popover trigger={trigger} title="Highlighting">
      <HighlightForm controller={controller} />
    </Popover>
  );
}
