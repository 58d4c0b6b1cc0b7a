import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { Banner } from '../../ui/Banner.tsx';
import { Button } from '../../ui/Button.tsx';
import { onDemand } from '../../ui/onDemand.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import './LoadStatus.css';

const LoadReports = onDemand(async () => (await import('./report/LoadReports.tsx')).LoadReports);

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}

export function LoadProgress({ playground }: { readonly playground: Playground }): ReactNode {
  const { datasets, runner } = playground;
  const [load, ...waiting] = useStore(datasets.loads).loads;
  const { phase } = useStore(runner);
  if (!load) return undefined;
  const { fileName, data } = load.source;
  return (
    <div className="load-status bar">
      <Spinner />
      <span className="ellipsis" role="status">
        Loading <code>{fileName}</code>
        {waiting.length > 0 && `, then ${plural(waiting.length, 'more file')}`}
      </span>
      <span className="load-bytes grow muted">
        {megabytes(load.bytesRead)} of {megabytes(data.size)} MB
      </span>
      <progress aria-label="Loading" max={data.size || 1} value={load.bytesRead} />
      {/* A waiting query has a Cancel button of its own, and two of one name would be a guess. */}
      <Button onClick={() => datasets.loads.cancel()}>{phase === 'idle' ? 'Cancel' : 'Stop loading'}</Button>
    </div>
  );
}

/** The progress of the file being read, the files that could not be, and the report on those that were. */
export function LoadStatus({ playground }: { readonly playground: Playground }): ReactNode {
  const { loads } = playground.datasets;
  const { failures } = useStore(loads);
  const { added } = useStore(playground.data);
  return (
    <>
      <LoadProgress playground={playground} />
      {failures.map((failure, index) => (
        <Banner key={index} tone="error" onDismiss={() => loads.dismiss(failure)}>
          <strong>{failure.fileName} was not loaded.</strong> {failure.error.message}{' '}
          <span className="muted">Check the file and add it again.</span>
        </Banner>
      ))}
      {added.length > 0 && <LoadReports playground={playground} />}
    </>
  );
}
