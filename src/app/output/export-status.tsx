import type { ReactNode } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Exporter } from './exporter.ts';

export function ExportStatus({ exporter }: { readonly exporter: Exporter }): ReactNode {
  const { progress, error } = useStore(exporter);
  if (error) {
    return (
      <Banner tone="error" onDismiss={() => exporter.cancel()}>
        <strong>Nothing was exported.</strong> {error.message}
      </Banner>
    );
  }
  if (!progress) return undefined;
  const { fileName, rows, total } = progress;
  return (
    <div className="export-status load-status bar">
      <Spinner />
      <span className="ellipsis" role="status">
        Exporting <code>{fileName}</code>
      </span>
      <span className="load-bytes grow ellipsis muted">
        {formatCount(rows)} of {plural(total, 'row')}
      </span>
      <progress aria-label="Exporting" max={total || 1} value={rows} />
      {/* Cancel is the name of a running query's button. */}
      <Button onClick={() => exporter.cancel()}>Stop export</Button>
    </div>
  );
}
