import { type ReactNode, useState } from 'react';
import { listOf } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { StorageProblem } from '../../workspace/database.ts';
import type { Playground } from '../playground.ts';

const PROBLEMS: Readonly<Record<StorageProblem, string>> = {
  full: "This browser's storage is full. Remove a dataset, and empty Recently removed, to make room.",
  changed: 'The file changed on disk after it was read, as a log does that is still being written. Add a copy of it.',
  unavailable: 'This browser allows the page no storage, as in some private windows.',
  newer: 'A newer version of the playground has taken over the storage. Reload to get it.',
  failed: 'This browser stopped a write to its storage.',
};

/** Says what is not stored, and why. */
export function StorageStatus({ playground }: { readonly playground: Playground }): ReactNode {
  const { workspace } = playground;
  const { failure, unfinished } = useStore(workspace);
  const { items } = useStore(workspace.datasets);
  const [dismissed, setDismissed] = useState('');

  const unsaved = items
    .filter(({ id, removed }) => !removed && workspace.datasets.isUnsaved(id))
    .map(({ name }) => name);
  const heading = failure && `Not saved: ${unsaved.length > 0 ? listOf(unsaved, 'and', 4) : 'your latest work'}.`;
  if (!heading && dismissed) setDismissed('');
  const save = async (): Promise<void> => (await import('./export.ts')).exportWorkspace(playground);
  const actions = (
    <>
      <Button onClick={save}>Download the workspace</Button>
      <Button onClick={() => workspace.retry()}>Try again</Button>
    </>
  );
  return (
    <>
      {heading && heading !== dismissed && (
        <Banner tone="warning" actions={actions} onDismiss={() => setDismissed(heading)}>
          <strong>{heading}</strong> {PROBLEMS[failure.problem]} Everything works until this page closes, and what was
          saved before is unharmed.
        </Banner>
      )}
      {unfinished.length > 0 && (
        <Banner tone="warning" onDismiss={() => workspace.dismissUnfinished()}>
          <strong>Not saved: {listOf(unfinished, 'and', 4)}.</strong> The page closed during the write. Your workspace
          is as it was before, so add the data again.
        </Banner>
      )}
    </>
  );
}
