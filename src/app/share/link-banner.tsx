import type { ReactNode } from 'react';
import { useState } from 'react';
import { listOf } from '../../common/wording.ts';
import { changesAnswers } from '../../engine/settings/controls.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useSelected, useStore } from '../../ui/store.ts';
import type { Dataset } from '../data/dataset.ts';
import { isOwn, visibleTo } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import type { QueryTab } from '../tabs/query-tab.ts';
import { useActiveTab, useVisibleDatasets } from '../tabs/use-active-tab.ts';
import { keepData } from './keep-data.ts';

/** What the reader has dismissed in each tab. The banner comes back when it has something else to say. */
const dismissed = new WeakMap<QueryTab, string>();

const listed = (names: readonly string[]): string => listOf(names, 'and', 5);
const isOrAre = ({ length }: readonly unknown[]): string => (length > 1 ? 'are' : 'is');
const namesOf = (datasets: readonly Dataset[]): string[] => datasets.map(({ name }) => name);

/** Says how the active tab differs from the reader's others, if it does. */
export function LinkBanner({ playground }: { readonly playground: Playground }): ReactNode {
  const tab = useActiveTab(playground);
  const visible = useVisibleDatasets(playground);
  const { datasets: all } = useStore(playground.catalog);
  const overrides = useSelected(tab, (state) => state.overrides);
  const settings = useStore(playground.settings);
  const [, setDismissed] = useState('');
  const { names = [], samples = [], missing = [] } = tab.link ?? {};
  const brought = visible.filter(({ linkId }) => linkId);
  const usual = visibleTo(undefined, all).filter(isOwn);
  const covered = usual.filter(({ id }) => !visible.some((other) => other.id === id));
  const lacking = names.filter((name) => !samples.includes(name) && !namesOf(brought).includes(name));
  const isHere = (name: string): boolean => namesOf(visible).includes(name);
  const gone = tab.link?.isImported ? [] : lacking.filter((name) => !missing.includes(name));
  const [standIns, absent] = [missing.filter(isHere), missing.filter((name) => !isHere(name))];
  const sentences = [
    brought.length > 0 && `This link brought ${listed(namesOf(brought))}, for this tab only.`,
    covered.length > 0 &&
      `Your own ${listed(namesOf(covered))} ${isOrAre(covered)} unchanged, and still in your other tabs.`,
    gone.length > 0 &&
      `The link’s ${listed(gone)} ${isOrAre(gone)} gone from this tab${gone.some(isHere) ? ', so the query reads yours' : ''}.`,
    standIns.length > 0 && `The link came without ${listed(standIns)}, so the query reads yours.`,
    absent.length > 0 &&
      `The link came without ${listed(absent)}. Add that data under the same name, and the query runs.`,
    changesAnswers(settings, overrides) && 'The link’s settings apply in this tab only.',
  ];
  const text = sentences.filter(Boolean).join(' ');
  const topic = JSON.stringify([namesOf(brought), gone, standIns, absent]);

  function dismiss(): void {
    dismissed.set(tab, topic);
    setDismissed(tab.key + topic);
  }

  async function keep(): Promise<void> {
    dismiss();
    const kept = await keepData(playground.datasets, brought);
    const [added, known] = [true, false].map((isNew) =>
      kept.filter((each) => each.isNew === isNew).map(({ name }) => name),
    );
    const said = [
      added.length > 0 && `Added ${listed(added)} to your datasets.`,
      known.length > 0 && `You already have this data, as ${listed(known)}.`,
    ];
    tab.notify({ tone: 'success', text: said.filter(Boolean).join(' ') });
  }

  if (!text || dismissed.get(tab) === topic) return undefined;
  return (
    <Banner
      tone="info"
      actions={brought.length > 0 && <Button onClick={keep}>Keep the data</Button>}
      onDismiss={dismiss}
    >
      {text}
    </Banner>
  );
}
