import type { ReactNode } from 'react';
import { formatCount } from '../../common/wording.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { useStore } from '../../ui/store.ts';
import type { Cluster } from './cluster.ts';

export function RequestsDialog({
  cluster,
  onClose,
}: {
  readonly cluster: Cluster;
  readonly onClose: () => void;
}): ReactNode {
  const { entries } = useStore(cluster.log);
  return (
    <Dialog title={`Requests to ${cluster.profile.name}`} wide onClose={onClose}>
      <p className="muted">What this page has sent to {cluster.connection.address}, newest first.</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the dialog scrolls, so the keyboard must reach its content */}
      <ol className="cluster-requests" aria-label="Requests" tabIndex={0}>
        {entries.map(({ id, sentAt, purpose, method, path, query, outcome = 'waiting', milliseconds }) => (
          <li key={id}>
            <strong>{purpose}</strong>
            <span className="muted">
              {sentAt.toLocaleTimeString()} · {outcome}
              {milliseconds !== undefined && ` · ${formatCount(Math.round(milliseconds))} ms`}
            </span>
            <pre className="cluster-code">{query ?? `${method} /${path}`}</pre>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
