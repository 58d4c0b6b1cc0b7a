import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { Banner } from '../../ui/Banner.tsx';
import { Button } from '../../ui/Button.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import './LoadStatus.css';

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}

/** The progress of the file being read, and the files that could not be. */
export function LoadStatus({ playground }: { readonly playground: Playground }): ReactNode {
  const { datasets, runner } = playground;
  const { loads, failures } = useStore(datasets);
  const { phase } = useStore(runner);
  const [load, ...waiting] = loads;
  return (
    <>
      {load && (
        <div className="load-status bar">
          <Spinner />
          <span className="ellipsis" role="status">
            Loading <code>{load.file.name}</code>
            {waiting.length > 0 && `, then ${plural(waiting.length, 'more file')}`}
          </span>
          <span className="load-bytes grow muted">
            {megabytes(load.bytesRead)} of {megabytes(load.file.size)} MB
          </span>
          <progress aria-label="Loading" max={load.file.size || 1} value={load.bytesRead} />
          {/* A waiting query has a Cancel button of its own, and two of one name would be a guess. */}
          <Button onClick={() => datasets.cancelLoads()}>{phase === 'idle' ? 'Cancel' : 'Stop loading'}</Button>
        </div>
      )}
      {failures.map((failure, index) => (
        <Banner key={index} tone="error" onDismiss={() => datasets.dismiss(failure)}>
          <strong>{failure.fileName} was not loaded.</strong> {failure.error.message}{' '}
          <span className="muted">Check the file and add it again.</span>
        </Banner>
      ))}
    </>
  );
}
