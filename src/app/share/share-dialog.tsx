import { Download } from 'lucide-react';
import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { toPplError } from '../../common/errors.ts';
import { plural } from '../../common/wording.ts';
import { useFetched } from '../../results/use-fetched.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { readBy } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import { useActiveQuery } from '../tabs/use-active-tab.ts';
import { saveWorkspaceFile } from '../workspace/export.ts';
import { fragmentOf, holdsData, linked, sceneOf, type Way, waysOf } from './compose.ts';
import { Contents } from './contents.tsx';
import { CopyField } from './copy-field.tsx';
import { Embeds } from './embeds.tsx';
import { sharedWorkspace } from './shared-workspace.ts';
import './share.css';

/** The length above which the dialog warns, because some chat and mail programs cut longer links. */
const SAFE_LENGTH = 4000;

interface ShareDialogProps {
  readonly playground: Playground;
  readonly onClose: () => void;
}

function describeLength({ length }: string): string {
  const advice =
    length > SAFE_LENGTH ? 'Some chat and mail programs cut a link this long.' : 'No server sees what is in it.';
  return `${plural(length, 'character')}. ${advice}`;
}

function Sharing({ playground }: Pick<ShareDialogProps, 'playground'>): ReactNode {
  const [scene] = useState(() => sceneOf(playground.tabs.active, playground.target.state.cluster !== undefined));
  // A dataset here may have the name of an index, but it is not what the query read.
  const [datasets] = useState(() => (scene.onCluster ? [] : readBy(scene.query, playground.tabs.active.datasets)));
  const [chosen, setChosen] = useState<ReadonlyMap<string, Way>>(new Map());
  const link = useMemo(
    () => ({ ...scene, datasets: datasets.map((item) => linked(item, chosen.get(item.name) ?? waysOf(item)[0])) }),
    [scene, datasets, chosen],
  );
  const write = useCallback(
    () =>
      fragmentOf(link).then(
        (fragment) => ({ link, fragment, failure: undefined }),
        (error) => ({ link, fragment: undefined, failure: toPplError(error) }),
      ),
    [link],
  );
  const { value: written } = useFetched(write);
  // An earlier link may hold data that has since been left out.
  const { fragment, failure } = written?.link === link ? written : { fragment: undefined, failure: undefined };
  const address = fragment && new URL(fragment, location.origin + location.pathname).href;

  function leaveOutData(): void {
    const inside = link.datasets.filter(({ from }) => from === 'link');
    setChosen(new Map([...chosen, ...inside.map(({ name }) => [name, 'reader'] as const)]));
  }

  const remedies = (
    <>
      <Button autoFocus onClick={leaveOutData}>
        Link the query alone
      </Button>
      <Button
        icon={Download}
        onClick={() => saveWorkspaceFile(sharedWorkspace(scene, datasets), 'shared-query', playground.tabs)}
      >
        Save a workspace file
      </Button>
    </>
  );
  return (
    <>
      <div className="share-outcome">
        {address && (
          <CopyField
            label="Link"
            what="the link"
            text={address}
            note={describeLength(address)}
            takesFocus={!(document.activeElement instanceof HTMLSelectElement)}
          />
        )}
        {failure && failure.code === 'LIMIT' && holdsData(link) ? (
          <Banner tone="warning" actions={remedies}>
            <strong>The data is too big for a link.</strong> {failure.message}
          </Banner>
        ) : (
          failure && <Banner tone="error">{failure.message}</Banner>
        )}
      </div>
      <Contents
        link={link}
        datasets={datasets}
        onChoose={(name, way) => setChosen(new Map([...chosen, [name, way]]))}
      />
      {written?.fragment && !link.onCluster && <Embeds link={link} fragment={fragment} />}
    </>
  );
}

export function ShareDialog({ playground, onClose }: ShareDialogProps): ReactNode {
  const query = useActiveQuery(playground);
  // A file that is still being read belongs in the link.
  const { value: settled } = useFetched(
    useCallback(() => playground.datasets.settled().then(() => true), [playground]),
  );
  return (
    <Dialog title="Share" onClose={onClose}>
      {!query.trim() && <p>There is nothing to share yet. Write a query first.</p>}
      {query.trim() &&
        (settled ? (
          <Sharing playground={playground} />
        ) : (
          <p className="muted appears-late">Waiting for the data to load…</p>
        ))}
    </Dialog>
  );
}
