import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../common/wording.ts';
import type { SchemaColumn } from '../../../engine/api.ts';
import { FIELD_TYPES, type FieldType } from '../../../ingest/types/choices.ts';
import { Button } from '../../../ui/button.tsx';
import { typeFamily } from '../../../ui/type-family.ts';
import type { EngineClient } from '../../../worker/types.ts';
import type { Dataset } from '../dataset.ts';
import { describeShare, describeValues, useProfile } from '../profile/use-profile.ts';

const PAGE_FIELDS = 50;

interface FieldTableProps {
  readonly client: EngineClient;
  readonly dataset: Dataset;
  /** Sets a field's type. Without a type, the values or the mapping decide it. */
  readonly onSetType: (field: string, type: FieldType | undefined) => void;
}

function FieldRow({ client, dataset, field, onSetType }: FieldTableProps & { field: SchemaColumn }): ReactNode {
  const { name, type } = field;
  const profile = useProfile(client, dataset, name);
  const { types = {} } = dataset.options;
  const chosen = Object.hasOwn(types, name) ? types[name] : undefined;
  const values = profile && describeValues(profile);
  return (
    <tr>
      <th scope="row" title={name}>
        {name}
      </th>
      <td>
        {['struct', 'array'].includes(typeFamily(type)) ? (
          <span className="field-fixed">{type}</span>
        ) : (
          <select
            className="text-input"
            aria-label={`Type of ${name}`}
            data-chosen={chosen}
            value={chosen ?? ''}
            onChange={({ target }) => onSetType(name, (target.value as FieldType) || undefined)}
          >
            <option value="">{chosen ? 'automatic' : type}</option>
            {FIELD_TYPES.filter((other) => chosen || other !== type).map((other) => (
              <option key={other}>{other}</option>
            ))}
          </select>
        )}
      </td>
      <td className={profile?.nullShare ? undefined : 'muted'}>{profile && describeShare(profile.nullShare)}</td>
      <td title={values}>{values}</td>
    </tr>
  );
}

export function FieldTable(props: FieldTableProps): ReactNode {
  const [filter, setFilter] = useState('');
  const [shownCount, setShownCount] = useState(PAGE_FIELDS);
  const { fields } = props.dataset;
  const found = fields.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()));
  return (
    <div className="dialog-group">
      {(fields.length > PAGE_FIELDS || filter) && (
        <input
          type="search"
          className="text-input"
          aria-label="Find a field"
          placeholder="Find a field"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <table className="field-table" aria-label="Fields">
        <thead>
          <tr>
            {['Field', 'Type', 'Null', 'Values'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.slice(0, shownCount).map((field) => (
            <FieldRow key={field.name} {...props} field={field} />
          ))}
        </tbody>
      </table>
      {found.length > shownCount && (
        <Button onClick={() => setShownCount(shownCount + PAGE_FIELDS)}>
          Show more of {formatCount(found.length)}
        </Button>
      )}
    </div>
  );
}
