import { ChevronRight, Database, SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { SearchBox } from '../../ui/search-box.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { useEditor } from '../query/page-editor.ts';
import { useVisibleDatasets } from '../tabs/use-active-tab.ts';
import { AddData } from './add-data.tsx';
import { allRowsOf } from './data-actions.ts';
import type { Dataset } from './dataset.ts';
import { DatasetTree } from './dataset-tree.tsx';
import { treeRows } from './tree-rows.ts';
import './data-panel.css';

const FieldCard = onDemand(async () => (await import('./profile/field-card.tsx')).FieldCard);

const IndexFieldCard = onDemand(async () => (await import('../cluster/index-field-card.tsx')).IndexFieldCard);

interface DataPanelProps {
  readonly playground: Playground;
  /** Folds into a single bar, for a narrow screen. */
  readonly foldable?: boolean;
}

export function DataPanel({ playground, foldable = false }: DataPanelProps): ReactNode {
  const local = useVisibleDatasets(playground);
  const editor = useEditor();
  const { loadingSamples } = useStore(playground.datasets);
  const { cluster } = useStore(playground.target);
  const datasets = cluster?.indices ?? local;
  const { openDatasets } = useStore(playground.data);
  const [filter, setFilter] = useState('');
  const [folded, setFolded] = useState(true);
  const rows = useMemo(
    () => treeRows(datasets, ({ name }) => openDatasets.has(name), filter),
    [datasets, openDatasets, filter],
  );

  function content(): ReactNode {
    if (rows.length > 0) {
      return (
        <DatasetTree
          rows={rows}
          onToggle={({ name }, open) => playground.data.setOpen(name, open)}
          onInsert={(name) => {
            // The editor cannot take the focus while the list hides it.
            flushSync(() => setFolded(true));
            editor.insertField(name);
          }}
          onPreview={({ name }) => {
            setFolded(true);
            playground.tabs.active.preview(name);
          }}
          onDetails={
            cluster
              ? undefined
              : (dataset) => playground.data.showDialog({ kind: 'details', datasetId: (dataset as Dataset).datasetId })
          }
          onRemove={cluster ? undefined : (dataset) => playground.data.remove(dataset as Dataset)}
          onFetch={
            cluster &&
            (({ name }, field) =>
              field
                ? cluster.help.fetchValues(name, field.name, true)
                : playground.target.show({ kind: 'sample', sources: [{ indices: name, query: allRowsOf(name) }] }))
          }
          renderCard={(dataset, field) =>
            cluster ? (
              <IndexFieldCard help={cluster.help} index={dataset.name} field={field} />
            ) : (
              !foldable && <FieldCard client={playground.client} dataset={dataset as Dataset} field={field} />
            )
          }
        />
      );
    }
    if (cluster && datasets.length === 0)
      return (
        <EmptyState
          icon={<Database aria-hidden />}
          title="No indices to list"
          action={
            <Button onClick={() => playground.target.show({ kind: 'connect', profile: cluster.profile })}>
              Name the indices
            </Button>
          }
        >
          You can still query any index that you may read.
        </EmptyState>
      );
    if (loadingSamples)
      return (
        <div className="data-waiting grow muted appears-late">
          <Spinner />
          Loading samples…
        </div>
      );
    return datasets.length > 0 ? (
      <EmptyState icon={<SearchX aria-hidden />} title="Nothing matches">
        Try a shorter part of the name.
      </EmptyState>
    ) : (
      <EmptyState
        icon={<Database aria-hidden />}
        title="No data yet"
        action={<Button onClick={() => playground.addSamples()}>Load the samples</Button>}
      >
        Add a file of your own, or practise on the samples.
      </EmptyState>
    );
  }

  return (
    <section className="data-panel stack" aria-label="Data" data-foldable={foldable || undefined}>
      <div className="data-bar bar">
        {foldable ? (
          <Button variant="quiet" icon={ChevronRight} aria-expanded={!folded} onClick={() => setFolded(!folded)}>
            {cluster ? 'Indices' : 'Datasets'} <span className="data-count">{datasets.length}</span>
          </Button>
        ) : (
          <h2>{cluster ? 'Indices' : 'Data'}</h2>
        )}
        <AddData playground={playground} />
      </div>
      {!(foldable && folded) && (
        <div className="data-body stack">
          {(datasets.length > 0 || loadingSamples) && (
            <SearchBox
              className="data-filter"
              aria-label="Filter datasets and fields"
              placeholder="Filter datasets and fields"
              value={filter}
              onChange={(event) => setFilter(event.target.value)}
            />
          )}
          {content()}
          {!foldable && !cluster && (
            <p className="data-hint muted">
              Drop or paste files anywhere.
              <br />
              Your data stays in this browser.
            </p>
          )}
        </div>
      )}
    </section>
  );
}
