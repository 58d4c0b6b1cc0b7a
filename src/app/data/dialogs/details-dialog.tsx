import { FileUp, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { PplError } from '../../../common/errors.ts';
import { formatBytes, plural } from '../../../common/wording.ts';
import type { ReadOptions } from '../../../ingest/read-options.ts';
import type { FieldType } from '../../../ingest/types/choices.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { pickFile } from '../../../ui/pick-file.ts';
import { useAttempt } from '../../../ui/use-attempt.tsx';
import { datasetName } from '../../../workspace/dataset-name.ts';
import { IndexExport } from '../../cluster/index-export.tsx';
import type { Playground } from '../../playground.ts';
import { withFieldType } from '../choices.ts';
import type { Dataset } from '../dataset.ts';
import { LoadProgress } from '../load-status.tsx';
import { describeForm, Findings } from '../report/findings.tsx';
import { MappingRisks } from '../report/mapping-risks.tsx';
import { FieldTable } from './field-table.tsx';
import { MappingForm } from './mapping-form.tsx';
import './details-dialog.css';

interface DetailsDialogProps {
  readonly playground: Playground;
  readonly dataset: Dataset;
}

export function DetailsDialog({ playground, dataset }: DetailsDialogProps): ReactNode {
  const { data, datasets, catalog, client } = playground;
  const { name, options, report } = dataset;
  const [typedName, setTypedName] = useState(name);
  const { problem, attempt } = useAttempt();
  const ensureLoaded = useEffectEvent(
    () => void catalog.tables.ensureLoaded(dataset).catch((error) => catalog.loads.fail(dataset.fileName, error)),
  );
  useEffect(() => ensureLoaded(), []);

  const reread = (change: (options: ReadOptions) => ReadOptions): Promise<void> => datasets.reread(dataset, change);

  function choose(choices: ReadOptions): void {
    void attempt(() => reread((options) => ({ ...options, ...choices })));
  }

  function setType(field: string, type: FieldType | undefined, allowsNull = false): void {
    const remedy = <Button onClick={() => setType(field, type, true)}>Make such values null</Button>;
    void attempt(
      () => reread((options) => withFieldType(options, field, type, allowsNull)),
      type && !allowsNull && remedy,
    );
  }

  function rename(event: FormEvent): void {
    event.preventDefault();
    void attempt(() => {
      const usable = datasetName(typedName);
      if (usable === typedName) return typedName === name || data.rename(dataset, typedName);
      throw new PplError(
        'ARGUMENT',
        `A name has letters, digits, _, - and dots, and no file extension. Try ${usable}.`,
      );
    });
  }

  return (
    <Dialog wide title={`Dataset ${name}`} onClose={() => data.showDialog(undefined)}>
      <div className="details-status">
        <LoadProgress playground={playground} />
        {problem}
      </div>
      <form className="dialog-row" onSubmit={rename}>
        <label className="labelled">
          Name
          <input
            className="text-input"
            spellCheck={false}
            required
            value={typedName}
            onChange={(event) => setTypedName(event.target.value)}
          />
        </label>
        <Button type="submit">Rename</Button>
        <span className="grow" />
        <Button icon={FileUp} onClick={() => pickFile((file) => void data.replace(dataset, file))}>
          Replace…
        </Button>
        <Button icon={Trash2} onClick={() => data.remove(dataset)}>
          Remove
        </Button>
      </form>
      <div className="dialog-group">
        <p className="details-source">
          {plural(dataset.rowCount, 'row')}, {plural(dataset.fields.length, 'field')}
          {report && `, read as ${describeForm(report)}`}.{' '}
          <span className="muted">
            {dataset.isSample
              ? 'This is a sample. Changing it makes a copy of your own.'
              : `From ${dataset.url ?? dataset.fileName} (${formatBytes(dataset.data.size)}).`}
          </span>
        </p>
        {report && <Findings report={report} onChoose={choose} complete />}
        <MappingRisks playground={playground} dataset={dataset} />
      </div>
      <FieldTable client={client} dataset={dataset} onSetType={setType} />
      <MappingForm
        key={JSON.stringify(options.mapping)}
        mapping={options.mapping}
        onApply={(mapping) => reread(({ mapping: _, ...rest }) => (mapping ? { ...rest, mapping } : rest))}
      />
      {Object.keys(options).length > 0 && (
        <div className="dialog-row">
          <Button onClick={() => attempt(() => reread(() => ({})))}>Reset types and choices</Button>
        </div>
      )}
      <IndexExport playground={playground} dataset={dataset} />
    </Dialog>
  );
}
