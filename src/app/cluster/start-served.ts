import { PplError, toPplError } from '../../common/errors.ts';
import type { ServedFile } from '../../common/served.ts';
import { isLink } from '../../workspace/link/format.ts';
import { allRowsOf } from '../data/data-actions.ts';
import type { Dataset } from '../data/dataset.ts';
import { newDataset, readBy } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import { savedConnections } from './saved.ts';
import { served } from './served.ts';

async function fetchFile({ path, name, rowCount, ...file }: ServedFile): Promise<Dataset> {
  const data = await fetch(path)
    .then((response) => (response.ok ? response.blob() : undefined))
    .catch(() => undefined);
  if (!data) throw new PplError('DATA', `The command did not send ${file.fileName}. Start it again, and reload.`);
  return { ...newDataset(name, { ...file, data }), rowCount, isServed: true };
}

/** Starts the page with the command's files, or else with its cluster. A link that it was opened with comes first. */
export async function startServed(playground: Playground, link?: string): Promise<void> {
  const { files = [], cluster } = served ?? {};
  const { datasets, catalog, tabs, target } = playground;
  const fetching = files.map((file) => fetchFile(file).catch((error) => catalog.loads.fail(file.fileName, error)));
  void datasets.addServed(Promise.all(fetching).then((fetched) => fetched.flatMap((dataset) => dataset ?? [])));
  await playground.start(link);
  for (const dataset of catalog.state.datasets.filter(({ isServed }) => isServed)) {
    catalog.tables.ensureLoaded(dataset).catch((error) => catalog.loads.fail(dataset.fileName, error));
  }
  const { active } = tabs;
  if (link || isLink(location.hash)) return;
  const [first] = files;
  if (first) {
    if (readBy(active.state.query, active.datasets).some(({ isServed }) => isServed)) return;
    playground.data.setOpen(first.name, true);
    if (active.holdsUsersWork) active.preview(first.name);
    else tabs.offer(allRowsOf(first.name));
  } else if (cluster) {
    const { address } = cluster;
    const saved = savedConnections().state.profiles.find((other) => other.address === address);
    const profile = saved ?? { name: new URL(address).host, address, signIn: 'none' };
    await target.connect(profile).catch((error) => {
      const action = { label: 'Connect…', act: () => target.show({ kind: 'connect', profile }) };
      tabs.active.notify({ tone: 'error', text: toPplError(error).message, action });
    });
  }
}
