import { useEffect, useEffectEvent, useState } from 'react';
import type { FieldProfile } from '../../../columnar/profile.ts';
import { type Json, stringify } from '../../../common/json.ts';
import { formatCount } from '../../../common/wording.ts';
import type { EngineClient } from '../../../worker/types.ts';
import type { Dataset } from '../dataset.ts';
import { tableKey } from '../tables.ts';

const MAX_VALUE_LENGTH = 80;

/** Caches the fields' profiles under their load's report, which lasts as long as its table. */
const known = new WeakMap<object, Map<string, FieldProfile>>();
/** Profiles one field at a time, so that a long list does not crowd out a query and unwanted work is skipped. */
let queue: Promise<unknown> = Promise.resolve();

/** Gives a field's profile. It is absent until it has been computed, and while the dataset is not loaded. */
export function useProfile(client: EngineClient, dataset: Dataset, field: string): FieldProfile | undefined {
  const { report } = dataset;
  const [, setLatest] = useState<FieldProfile>();
  const ask = useEffectEvent((name: string) => client.profile(tableKey(dataset), name));

  useEffect(() => {
    if (!report) return undefined;
    const profiles = known.get(report) ?? new Map<string, FieldProfile>();
    known.set(report, profiles);
    let isWanted = true;
    queue = queue
      .then(async () => {
        if (!isWanted) return;
        profiles.set(field, profiles.get(field) ?? (await ask(field)));
        setLatest(profiles.get(field));
      })
      // The dataset has gone meanwhile, and this view goes with it.
      .catch(() => {});
    return () => {
      isWanted = false;
    };
  }, [report, field]);

  return report && known.get(report)?.get(field);
}

/** Formats a share as a percentage, which is never rounded to none or to all. */
export function describeShare(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return share > 0.99 && share < 1 ? '>99%' : `${Math.round(share * 100)}%`;
}

export function describeValue(value: Json): string {
  const text = typeof value === 'string' ? value || '""' : stringify(value);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

export function describeValues({ range, commonest }: FieldProfile): string {
  if (range) return `${describeValue(range.min)} to ${describeValue(range.max)}`;
  return commonest.map(({ value, count }) => `${describeValue(value)} (${formatCount(count)})`).join(', ');
}
