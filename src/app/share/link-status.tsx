import { type ReactNode, useState } from 'react';
import { listOf } from '../../common/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import { freeName } from '../../workspace/format.ts';
import type { Playground } from '../playground.ts';
import { DownloadDialog } from './download-dialog.tsx';
import type { LinkOpener, OpenLink } from './link-opener.ts';

interface LinkStatusProps {
  readonly playground: Playground;
  readonly opener: LinkOpener;
}

function names(datasets: readonly { readonly name: string }[]): string {
  return listOf(
    datasets.map(({ name }) => name),
    'and',
    5,
  );
}

/** Says how the link's tab differs from the reader's others, if it does. */
function LinkBanner({ playground, link }: { readonly playground: Playground; readonly link: OpenLink }): ReactNode {
  const { datasets } = useStore(playground.datasets);
  const { items: own } = useStore(playground.workspace.datasets);
  const [dismissed, setDismissed] = useState<OpenLink>();
  const lent = datasets.filter(({ id }) => link.loan.datasets.some((dataset) => dataset.id === id));
  const brought = lent.filter(({ isSample }) => !isSample);
  const covered = own.filter(({ name }) => link.loan.hides(name) || lent.some((dataset) => dataset.name === name));
  const standIns = datasets.filter(({ name }) => link.missing.includes(name));
  const absent = link.missing.filter((name) => !playground.datasets.find(name)).map((name) => ({ name }));
  const sentences = [
    brought.length > 0 && `This link brought ${names(brought)}, for this visit only.`,
    covered.length > 0 && `Your own ${names(covered)} is unchanged, and shows in your other tabs.`,
    standIns.length > 0 && `The link came without ${names(standIns)}, so the query reads yours.`,
    absent.length > 0 &&
      `The link came without ${names(absent)}. Add that data under the same name, then run the query.`,
    link.changesSettings && 'The link’s settings apply in this tab only.',
  ].filter(Boolean);

  async function keep(): Promise<void> {
    const taken = [...own, ...datasets.filter((dataset) => !brought.includes(dataset))].map(({ name }) => name);
    const adding = brought.map(({ name: wanted, data, fileName, url, options }) => {
      const name = freeName(wanted, taken);
      taken.push(name);
      return playground.datasets.add(name, { data, fileName, url, options }).catch((error) => {
        playground.datasets.loads.fail(fileName, error);
        return [];
      });
    });
    setDismissed(link);
    const kept = (await Promise.all(adding)).flat();
    if (kept.length > 0) playground.notify({ tone: 'success', text: `Added ${names(kept)} to your datasets.` });
  }

  if (sentences.length === 0 || dismissed === link) return undefined;
  const actions = brought.length > 0 && <Button onClick={keep}>Keep the data</Button>;
  return (
    <Banner tone="info" actions={actions} onDismiss={() => setDismissed(link)}>
      {sentences.join(' ')}
    </Banner>
  );
}

export function LinkStatus({ playground, opener }: LinkStatusProps): ReactNode {
  const { problem, question, shown } = useStore(opener);
  return (
    <>
      {problem && (
        <Banner tone="error" onDismiss={() => opener.dismissProblem()}>
          <strong>Nothing was opened.</strong> {problem}
        </Banner>
      )}
      {shown && <LinkBanner playground={playground} link={shown} />}
      {question && <DownloadDialog key={JSON.stringify(question.datasets)} question={question} />}
    </>
  );
}
