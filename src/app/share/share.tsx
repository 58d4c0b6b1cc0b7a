import { Share2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';

const ShareDialog = onDemand(async () => (await import('./share-dialog.tsx')).ShareDialog);
const LinkStatus = onDemand(async () => (await import('./link-status.tsx')).LinkStatus);

export function ShareButton({ playground }: { readonly playground: Playground }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" icon={Share2} aria-label="Share" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span className="wide-only">Share</span>
      </Button>
      {open && <ShareDialog playground={playground} onClose={() => setOpen(false)} />}
    </>
  );
}

/** What the page has to say or ask about a link that is being opened. */
export function LinkMessages({ playground }: { readonly playground: Playground }): ReactNode {
  const { opener } = useStore(playground.links);
  return opener && <LinkStatus opener={opener} />;
}
