import type { ReactNode } from 'react';
import { formatBytes, plural } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import type { LoadFailure } from './loads.ts';
import './load-status.css';

const LoadReports = onDemand(async () => (await import('./report/load-reports.tsx')).LoadReports);
const EncodingRetry = onDemand(async () => (await import('./report/encoding-retry.tsx')).EncodingRetry);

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
        {formatBytes(load.bytesRead)} of {formatBytes(data.size)}
      </span>
      <progress aria-label="Loading" max={data.size || 1} value={load.bytesRead} />
      {/* A waiting query has a Cancel button of its own, and two of one name would be a guess. */}
      <Button onClick={() => datasets.loads.cancel()}>{phase === 'idle' ? 'Cancel' : 'Stop loading'}</Button>
    </div>
  );
}

/** Either the loader says so, or the encoding that was chosen did not help. */
function mayBeEncoding({ error, refused }: LoadFailure): boolean {
  return error.code === 'DATA' && (error.message.includes('not UTF-8') || Boolean(refused?.source.options.encoding));
}

function Failed({
  playground,
  failure,
}: {
  readonly playground: Playground;
  readonly failure: LoadFailure;
}): ReactNode {
  const { fileName, error, refused } = failure;
  const retry = refused && mayBeEncoding(failure) && <EncodingRetry data={playground.data} refused={refused} />;
  return (
    <Banner tone="error" actions={retry} onDismiss={() => playground.datasets.loads.dismiss(fileName)}>
      <strong>{fileName} was not loaded.</strong> {error.message}{' '}
      {!retry && <span className="muted">Check the file and add it again.</span>}
    </Banner>
  );
}

/** The progress of the file being read, the files that could not be, and the report on those that were. */
export function LoadStatus({ playground }: { readonly playground: Playground }): ReactNode {
  const { failures } = useStore(playground.datasets.loads);
  const { added } = useStore(playground.data);
  return (
    <>
      <LoadProgress playground={playground} />
      {failures.map((failure) => (
        <Failed key={failure.fileName} playground={playground} failure={failure} />
      ))}
      {added.length > 0 && <LoadReports playground={playground} />}
    </>
  );
}
