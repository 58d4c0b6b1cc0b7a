import { type ReactNode, useEffect, useRef, useState } from 'react';
import { formatBytes, listOf } from '../../common/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useAttempt } from '../../ui/use-attempt.tsx';
import type { DatasetSource } from '../../workspace/format.ts';
import { fetchSource } from '../data/fetch-source.ts';
import type { Question } from './link-opener.ts';
import './share.css';

/** Asks before a link's data is fetched from another site. */
export function DownloadDialog({ question: { datasets, answer } }: { readonly question: Question }): ReactNode {
  const [downloads] = useState(() => new Map<string, DatasetSource>());
  const [received, setReceived] = useState('');
  const running = useRef<AbortController>(undefined);
  const { busy, problem, attempt } = useAttempt();
  useEffect(() => () => running.current?.abort(), []);
  const hosts = [...new Set(datasets.map(({ url }) => new URL(url).host))];

  async function download(): Promise<void> {
    running.current = new AbortController();
    const control = { signal: running.current.signal, onProgress: (bytes: number) => setReceived(formatBytes(bytes)) };
    for (const { url } of datasets) if (!downloads.has(url)) downloads.set(url, await fetchSource(url, control));
    answer(downloads);
  }

  return (
    <Dialog title="Fetch this link’s data?" onClose={() => answer(downloads)}>
      <p>
        This link reads data from <strong>{listOf(hosts, 'and')}</strong>. Fetching it tells that site your IP address.
        No cookies are sent, and nothing of your workspace.
      </p>
      <ul className="share-items">
        {datasets.map(({ name, url }) => (
          <li key={name}>
            <code>{name}</code>
            <span className="share-detail muted">{new URL(url).href}</span>
          </li>
        ))}
      </ul>
      {problem}
      <div className="dialog-row share-actions">
        <span className="grow muted" role="status">
          {busy && `Downloading… ${received}`}
        </span>
        <Button data-autofocus onClick={() => answer(downloads)}>
          Skip the data
        </Button>
        <Button variant="primary" disabled={busy} onClick={() => attempt(download)}>
          Fetch and open
        </Button>
      </div>
    </Dialog>
  );
}
