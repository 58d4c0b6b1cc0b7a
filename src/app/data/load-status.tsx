import type { ReactNode } from 'react';
import { formatBytes, plural } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { useActiveTab } from '../tabs/use-active-tab.ts';
import { describeChoices } from './choices.ts';
import { ChoicesMisfit } from './datasets.ts';
import type { LoadFailure } from './loads.ts';
import './load-status.css';

const LoadReports = onDemand(async () => (await import('./report/load-reports.tsx')).LoadReports);
const EncodingRetry = onDemand(async () => (await import('./report/encoding-retry.tsx')).EncodingRetry);

export function LoadProgress({ playground }: { readonly playground: Playground }): ReactNode {
  const { loads } = playground.catalog;
  const [load, ...waiting] = useStore(loads).loads;
  const { phase } = useStore(useActiveTab(playground).runner);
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
      <Button onClick={() => loads.cancel()}>{phase === 'idle' ? 'Cancel' : 'Stop loading'}</Button>
    </div>
  );
}

/** Whether another encoding might let a refused file load: the loader says so, or the chosen one did not help. */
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
  const choices = error instanceof ChoicesMisfit && describeChoices(error.choices);
  const retry =
    refused &&
    (choices ? (
      <Button onClick={() => playground.data.retry(refused, {}, true)}>Load without these choices</Button>
    ) : (
      mayBeEncoding(failure) && <EncodingRetry data={playground.data} refused={refused} />
    ));
  return (
    <Banner tone="error" actions={retry} onDismiss={() => playground.catalog.loads.dismiss(fileName)}>
      <strong>{fileName} was not loaded.</strong>{' '}
      {choices && `It was read with the ${choices} that you chose for ${refused?.destination.name}. `}
      {error.message} {!retry && <span className="muted">Check the file and add it again.</span>}
    </Banner>
  );
}

/** The progress of the file being read, the files that could not be, and the report on those that were. */
export function LoadStatus({ playground }: { readonly playground: Playground }): ReactNode {
  const { failures } = useStore(playground.catalog.loads);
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
