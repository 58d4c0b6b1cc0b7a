import type { ReactNode } from 'react';
import { listOf, plural } from '../../../common/wording.ts';
import type { ReadOptions } from '../../../ingest/read-options.ts';
import { Banner } from '../../../ui/banner.tsx';
import { Button } from '../../../ui/button.tsx';
import { useStore } from '../../../ui/store.ts';
import type { Playground } from '../../playground.ts';
import { allRowsOf } from '../data-actions.ts';
import type { Dataset } from '../datasets.ts';
import { describeForm, Findings } from './findings.tsx';
import { needsAttention } from './needs-attention.ts';

/** What the latest files became. */
export function LoadReports({ playground }: { readonly playground: Playground }): ReactNode {
  const { data, datasets, editor, workspace } = playground;
  const { failure } = useStore(workspace.datasets);
  const { added } = useStore(data);
  const { datasets: current } = useStore(datasets);
  const { query } = useStore(editor);
  const loaded = added.flatMap(({ dataset: { id }, replaced }) => {
    const dataset = current.find((other) => other.id === id);
    return dataset?.report ? [{ dataset, report: dataset.report, replaced }] : [];
  });
  const newest = loaded.at(-1)?.dataset.name;
  if (!newest) return undefined;
  const replacements = loaded.filter(({ replaced }) => replaced);

  function choose(dataset: Dataset, choices: ReadOptions): void {
    datasets.reread(dataset, { ...dataset.options, ...choices }).then(
      () => editor.state.query === allRowsOf(dataset.name) && playground.open(editor.state.query),
      (error) => datasets.loads.fail(dataset.fileName, error),
    );
  }

  function showRows(name: string): void {
    playground.open(allRowsOf(name));
    editor.view.focus();
  }

  function undo(): void {
    for (const { dataset, replaced } of replacements) if (replaced) datasets.restore(replaced, dataset);
    data.dismissReport();
  }

  const replacedNames = replacements.map(({ dataset }) => dataset.name);
  const actions = (
    <>
      {replacements.length > 0 && (
        <Button title={`Bring back the earlier ${listOf(replacedNames, 'and', 3)}`} onClick={undo}>
          Undo
        </Button>
      )}
      {loaded.length === 1 && (
        <Button onClick={() => data.showDialog({ kind: 'details', name: newest })}>Details</Button>
      )}
      {query !== allRowsOf(newest) && <Button onClick={() => showRows(newest)}>Show its rows</Button>}
    </>
  );
  const tone = loaded.some(({ dataset }) => needsAttention(dataset)) ? 'warning' : 'success';
  return (
    <Banner tone={tone} actions={actions} onDismiss={() => data.dismissReport()}>
      {loaded.map(({ dataset, report, replaced }) => (
        <div key={dataset.id}>
          {replaced ? 'Replaced' : 'Added'} {dataset.name}: {plural(dataset.rowCount, 'row')},{' '}
          {plural(dataset.fields.length, 'field')}, read as {describeForm(report)}.
          {!failure && workspace.datasets.isUnsaved(dataset.id) && <span className="muted"> Saving…</span>}
          <Findings report={report} onChoose={(choices) => choose(dataset, choices)} />
        </div>
      ))}
    </Banner>
  );
}
