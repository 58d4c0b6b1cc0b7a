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

interface ProfileCardProps {
  readonly name: string;
  readonly type: string;
  readonly profile?: FieldProfile;
  /** The card's last lines. */
  readonly children: ReactNode;
}

export function ProfileCard({ name, type, profile, children }: ProfileCardProps): ReactNode {
  return (
    <section className="field-card floating" aria-label={`About ${name}`}>
      <p className="field-card-line">
        <code className="field-card-name ellipsis">{name}</code> <span className="muted">{type}</span>
      </p>
      {profile && (
        <>
          <p className="field-card-line muted">
            {describeShare(profile.nullShare)} null
            {profile.distinct > 0 && ` · ${profile.isPartial ? 'over ' : ''}${formatCount(profile.distinct)} distinct`}
          </p>
          <Values profile={profile} />
        </>
      )}
      {children}
    </section>
  );
}

/** What the field under the pointer or the keyboard holds. */
export function FieldCard({ client, dataset, field }: FieldCardProps): ReactNode {
  const profile = useProfile(client, dataset, field.name);
  return (
    <ProfileCard name={field.name} type={listedType(field, dataset)} profile={profile}>
      {!profile && (
        <p className="field-card-line muted appears-late">
          {dataset.report ? 'Counting…' : 'Preview the dataset to see its values.'}
        </p>
      )}
    </ProfileCard>
  );
}
