import type { ReactNode } from 'react';
import { formatBytes } from '../../common/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { KEPT_BYTES } from './limits.ts';
import type { DiscardQuestion } from './recently-removed.ts';
/** Asks before something goes that Recently removed has no room for. */
export function DiscardDialog({
  question: { name, bytes, answer },
}: {
  readonly question: DiscardQuestion;
}): ReactNode {
  return (
    <Dialog title={`Delete ${name} for good?`} onClose={() => answer(false)}>
      <p>
        Its data is {formatBytes(bytes)}, and Recently removed keeps at most {KEPT_BYTES / 1e6} MB. So once it is
        removed or replaced, it cannot be brought back.
      </p>
      <div className="dialog-row">
        <span className="grow" />
        <Button variant="primary" data-autofocus onClick={() => answer(false)}>
          Keep it
        </Button>
        <Button onClick={() => answer(true)}>Delete for good</Button>
      </div>
    </Dialog>
  );
}
