import type { ReactNode } from 'react';
import { listOf, plural } from '../../../common/wording.ts';
import { dataWarnings } from '../../../controller/data-warnings.ts';
import type { ReadOptions } from '../../../ingest/read-options.ts';
import { Banner } from '../../../ui/banner.tsx';
import { Button } from '../../../ui/button.tsx';
import { firstClickOnly } from '../../../ui/clicks.ts';
import { useStore } from '../../../ui/store.ts';
import type { Playground } from '../../playground.ts';
import { useEditor } from '../../query/page-editor.ts';
import { useActiveQuery, useVisibleDatasets } from '../../tabs/use-active-tab.ts';
import { describeChoices } from '../choices.ts';
import { allRowsOf } from '../data-actions.ts';
import type { Dataset } from '../dataset.ts';
import { describeForm, Findings } from './findings.tsx';
import { MappingRisks } from './mapping-risks.tsx';

/** What the latest files became. */
export function LoadReports({ playground }: { readonly playground: Playground }): ReactNode {
  const { data, datasets, catalog, tabs, workspace } = playground;
  const editor = useEditor();
  const { failure } = useStore(workspace.datasets);
  const { added } = useStore(data);
  const { datasets: current } = useStore(catalog);
  const { entries } = useStore(playground.removed);
  const visible = useVisibleDatasets(playground);
  const query = useActiveQuery(playground);
  const isVisible = (dataset: Dataset): boolean => visible.some(({ id }) => id === dataset.id);
  const loaded = added.flatMap((addition) => {
    const dataset = current.find((other) => other.id === addition.dataset.id);
    return dataset?.report ? [{ ...addition, dataset, report: dataset.report }] : [];
  });
  const newest = loaded.at(-1)?.dataset;
  if (!newest) return undefined;
  const replacements = loaded.filter(
    ({ replaced }) => replaced?.isSample || entries.some(({ id }) => id === replaced?.id),
  );

  function reread(dataset: Dataset, change: (options: ReadOptions) => ReadOptions): void {
    datasets.reread(dataset, change).then(
      () => {
        if (tabs.active.state.query === allRowsOf(dataset.name)) void tabs.active.runUnasked();
      },
      (error) => catalog.loads.fail(dataset.fileName, error),
    );
  }

  function showRows(dataset: Dataset): void {
    data.showRows(dataset);
    editor.view.focus();
  }

  const replacedNames = replacements.map(({ dataset }) => dataset.name);
  const actions = (
    <>
      {replacements.length > 0 && (
        <Button
          title={`Bring back the earlier ${listOf(replacedNames, 'and', 3)}`}
          onClick={firstClickOnly(() => data.undoReplacements())}
        >
          Undo
        </Button>
      )}
      {loaded.length === 1 && (
        <Button onClick={() => data.showDialog({ kind: 'details', datasetId: newest.datasetId })}>Details</Button>
      )}
      {(query !== allRowsOf(newest.name) || !isVisible(newest)) && (
        <Button onClick={() => showRows(newest)}>Show its rows</Button>
      )}
    </>
  );
  const tone = loaded.some(({ dataset }) => dataWarnings(dataset).length > 0) ? 'warning' : 'success';
  return (
    <Banner tone={tone} actions={actions} onDismiss={() => data.dismissReport()}>
      {loaded.map(({ dataset, report, replaced, keptChoices }) => (
        <div key={dataset.id}>
          {replaced ? 'Replaced' : 'Added'} {dataset.name}: {plural(dataset.rowCount, 'row')},{' '}
          {plural(dataset.fields.length, 'field')}, read as {describeForm(report)}.
          {!isVisible(dataset) && ' This tab keeps the data of its link, and your other tabs read the new file.'}
          {!failure && workspace.datasets.isUnsaved(dataset.id) && <span className="muted"> Saving…</span>}
          {describeChoices(keptChoices) && describeChoices(dataset.options) && (
            <p>
              It keeps the {describeChoices(keptChoices)} that you chose.{' '}
              <Button variant="quiet" onClick={() => reread(dataset, () => ({}))}>
                Drop these choices
              </Button>
            </p>
          )}
          <Findings
            report={report}
            onChoose={(choices) => reread(dataset, (options) => ({ ...options, ...choices }))}
          />
          <MappingRisks playground={playground} dataset={dataset} />
        </div>
      ))}
    </Banner>
  );
}
