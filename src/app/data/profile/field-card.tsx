import type { CSSProperties, ReactNode } from 'react';
import type { FieldProfile } from '../../../columnar/profile.ts';
import { formatCount } from '../../../common/wording.ts';
import type { SchemaColumn } from '../../../engine/api.ts';
import type { EngineClient } from '../../../worker/types.ts';
import type { Dataset } from '../dataset.ts';
import { listedType } from '../listed-type.ts';
import { describeShare, describeValue, useProfile } from './use-profile.ts';
import './field-card.css';

interface FieldCardProps {
  readonly client: EngineClient;
  readonly dataset: Dataset;
  readonly field: SchemaColumn;
}

function Values({ profile }: { readonly profile: FieldProfile }): ReactNode {
  const { range, commonest, distinct } = profile;
  const lines =
    range && distinct > commonest.length
      ? [
          { value: range.min, note: 'lowest', share: 0 },
          { value: range.max, note: 'highest', share: 0 },
        ]
      : commonest.map(({ value, count }) => ({ value, note: formatCount(count), share: count / commonest[0].count }));
  return lines.map(({ value, note, share }, index) => (
    <p key={index} className="field-card-line" style={{ '--share': `${share * 100}%` } as CSSProperties}>
      <code className="ellipsis">{describeValue(value)}</code> <span className="muted">{note}</span>
    </p>
  ));
}

/** What the field under the pointer or the keyboard holds. */
export function FieldCard({ client, dataset, field }: FieldCardProps): ReactNode {
  const profile = useProfile(client, dataset, field.name);
  return (
    <section className="field-card floating" aria-label={`About ${field.name}`}>
      <p className="field-card-line">
        <code className="field-card-name ellipsis">{field.name}</code>{' '}
        <span className="muted">{listedType(field, dataset)}</span>
      </p>
      {profile ? (
        <>
          <p className="field-card-line muted">
            {describeShare(profile.nullShare)} null
            {profile.distinct > 0 && ` · ${profile.isPartial ? 'over ' : ''}${formatCount(profile.distinct)} distinct`}
          </p>
          <Values profile={profile} />
        </>
      ) : (
        <p className="field-card-line muted appears-late">
          {dataset.report ? 'Counting…' : 'Preview the dataset to see its values.'}
        </p>
      )}
    </section>
  );
}
