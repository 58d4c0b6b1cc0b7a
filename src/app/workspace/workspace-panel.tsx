import { Download, Upload } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactNode, useEffect, useState } from 'react';
import { formatBytes, plural } from '../../common/wording.ts';
import { Button } from '../../ui/button.tsx';
import { pickFile } from '../../ui/pick-file.ts';
import { useStore } from '../../ui/store.ts';
import { isOwn } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import { exportWorkspace } from './export.ts';
import './workspace-panel.css';

/** What is kept in this browser, and the way to take it elsewhere. */
export function WorkspacePanel({ playground }: { readonly playground: Playground }): ReactNode {
  const { workspace, data } = playground;
  const { failure } = useStore(workspace);
  const items = useStore(playground.catalog).datasets.filter(isOwn);
  const [worksOffline, setWorksOffline] = useState(false);
  useEffect(() => void navigator.serviceWorker?.ready.then(() => setWorksOffline(true)), []);
  const bytes = items.reduce((sum, { data }) => sum + data.size, 0);
  return (
    <>
      <h2>Your workspace</h2>
      <p className="muted">
        {failure ? 'Not all is saved: this browser could not store ' : 'This browser keeps '}
        your tabs, saved queries, history and{' '}
        {items.length > 0 ? plural(items.length, 'dataset') : 'any data that you add'}
        {bytes > 0 && ` (${formatBytes(bytes)})`}. Closing a private window or clearing site data erases them, so
        download a copy of what matters.
      </p>
      {worksOffline && <p className="muted">The playground is ready to work offline.</p>}
      <div className="workspace-actions">
        <Popover.Close asChild>
          <Button icon={Download} onClick={() => exportWorkspace(playground)}>
            Export workspace
          </Button>
        </Popover.Close>
        <Popover.Close asChild>
          <Button icon={Upload} onClick={() => pickFile((file) => data.importWorkspace(file))}>
            Import…
          </Button>
        </Popover.Close>
      </div>
    </>
  );
}
