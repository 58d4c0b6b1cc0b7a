import { ChartColumn, Download } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { type PplError, toPplError } from '../../common/errors.ts';
import type { ChartOptions } from '../../services/chart/options.ts';
import type { Chart } from '../../services/chart/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { Waiting } from '../../ui/waiting.tsx';
import { ChartControls } from './chart-controls.tsx';
import { ChartFigure } from './chart-figure.ts';
import type { ImageFormat } from './image.ts';
import '../views.css';
import './chart-figure.css';
import './chart-view.css';

type FetchChart = (options: ChartOptions, signal: AbortSignal) => Promise<Chart | undefined>;

interface ChartViewProps {
  /** Gets the chart of one result. The chart is fetched again whenever this function changes. */
  readonly fetchChart: FetchChart;
  readonly options: ChartOptions;
  readonly onChange: (options: ChartOptions) => void;
}

interface ChartState {
  readonly busy: boolean;
  readonly chart?: Chart;
  readonly error?: PplError;
}

/** Fetches a chart. It keeps the previous one until the next arrives, so that the view does not flicker. */
function useChart(fetchChart: FetchChart, options: ChartOptions): ChartState {
  const [state, setState] = useState<ChartState>({ busy: true });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    setState(({ chart }) => ({ chart, busy: true }));
    fetchChart(options, signal).then(
      (chart) => signal.aborted || setState({ chart, busy: false }),
      (error) => signal.aborted || setState({ error: toPplError(error), busy: false }),
    );
    return () => controller.abort();
  }, [fetchChart, options]);
  return state;
}

/** The figure, above a footer with its notes and the buttons that save it. */
function FigureWithFooter({ chart }: { readonly chart: Chart }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [figure, setFigure] = useState<ChartFigure>();
  const [failed, setFailed] = useState(false);

  useLayoutEffect(() => {
    const created = new ChartFigure();
    host.current?.append(created.element);
    setFigure(created);
    return () => created.destroy();
  }, []);
  useLayoutEffect(() => figure?.show(chart), [figure, chart]);

  function save(format: ImageFormat): void {
    figure?.toImage(format).then(
      (image) => download(image, `chart.${format}`),
      () => setFailed(true),
    );
  }

  return (
    <>
      {failed && (
        <Banner tone="error" onDismiss={() => setFailed(false)}>
          This browser could not make the image. Try the other format.
        </Banner>
      )}
      <div ref={host} className="chart-host" />
      <div className="view-footer bar">
        <span className="grow muted">{chart.notes.join(' ')}</span>
        {(['svg', 'png'] as const).map((format) => (
          <Button
            key={format}
            variant="quiet"
            icon={Download}
            aria-label={`Save as ${format.toUpperCase()}`}
            onClick={() => save(format)}
          >
            {format.toUpperCase()}
          </Button>
        ))}
      </div>
    </>
  );
}

/** The Chart tab of a result: the controls, the figure and its footer. */
export function ChartView({ fetchChart, options, onChange }: ChartViewProps): ReactNode {
  const { busy, chart, error } = useChart(fetchChart, options);
  if (error) return <Banner tone="error">The chart could not be made. {error.message}</Banner>;
  if (!chart && busy) {
    return <Waiting title="Drawing the chart" />;
  }
  return (
    <div className="chart-view stack" aria-busy={busy}>
      {chart && <ChartControls chart={chart} options={options} onChange={onChange} />}
      {chart && chart.points.length > 0 ? (
        <FigureWithFooter chart={chart} />
      ) : (
        <EmptyState icon={<ChartColumn aria-hidden />} title="Nothing to draw">
          {chart
            ? 'No row has values for this chart. Choose other columns, or loosen the query.'
            : 'A chart needs numbers, times or text. Pick the members of an object with fields, or sum up rows with stats.'}
        </EmptyState>
      )}
    </div>
  );
}
