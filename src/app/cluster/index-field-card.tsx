import { type ReactNode, useEffect } from 'react';
import { plural } from '../../common/wording.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import { useStore } from '../../ui/store.ts';
import { ProfileCard } from '../data/profile/field-card.tsx';
import type { ClusterHelp } from './help.ts';

/** How long the pointer must rest on a field, so that passing over a list sends nothing. */
const DWELL_MILLISECONDS = 400;

interface IndexFieldCardProps {
  readonly help: ClusterHelp;
  readonly index: string;
  readonly field: SchemaColumn;
}

/** What a field of an index holds, once a side query has said. */
export function IndexFieldCard({ help, index, field: { name, type } }: IndexFieldCardProps): ReactNode {
  const { isOn } = useStore(help);
  const values = help.knownValues(index, name);
  useEffect(() => {
    const timer = isOn ? setTimeout(() => help.fetchValues(index, name), DWELL_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [help, isOn, index, name]);
  const waiting = values || isOn ? 'Asking the cluster…' : 'Press Show values, or F2, to ask the cluster.';
  const { profile, error } = values ?? {};
  const note = profile
    ? profile.sampleRows && `In the first ${plural(profile.sampleRows, 'row')}`
    : (error?.message ?? waiting);
  return (
    <ProfileCard name={name} type={type} profile={profile}>
      {note && <p className="field-card-line muted">{note}</p>}
    </ProfileCard>
  );
}
