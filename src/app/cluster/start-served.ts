import { PplError, toPplError } from '../../common/errors.ts';
import type { ServedFile } from '../../common/served.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { allRowsOf } from '../data/data-actions.ts';
import type { Dataset } from '../data/datasets.ts';
import type { Playground } from '../playground.ts';
import { served } from './served.ts';

async function fetchFile({ path, ...file }: ServedFile): Promise<Dataset> {
  const data = await fetch(path)
    .then((response) => (response.ok ? response.blob() : undefined))
    .catch(() => undefined);
  if (!data) throw new PplError('DATA', `The command did not send ${file.fileName}. Start it again, and reload.`);
  return { ...file, data, id: `served:${file.name}`, createdAt: 0, fields: [], isLent: true };
}

/** Starts the page with the command's files, or else with its cluster. A link that it was opened with comes first. */
export async function startServed(playground: Playground): Promise<void> {
  const { files = [], cluster } = served ?? {};
  const { datasets, editor, target, links } = playground;
  const fetching = files.map((file) => fetchFile(file).catch((error) => datasets.loads.fail(file.fileName, error)));
  void datasets.lendToAll(Promise.all(fetching).then((fetched) => fetched.flatMap((dataset) => dataset ?? [])));
  await playground.start();
  for (const dataset of datasets.state.datasets) if (dataset.isLent) void datasets.ensureLoaded(dataset);
  if (links.state.opener) return;
  const [first] = files;
  if (first) {
    if (files.map(({ name }) => name).some(datasetsRead(editor.state.query).includes)) return;
    playground.data.setOpen(first.name, true);
    if (editor.holdsUsersWork) playground.preview(first.name);
    else playground.open(allRowsOf(first.name));
  } else if (cluster) {
    await target.connect({ address: cluster.address, through: cluster.path }).catch((error) => {
      const action = { label: 'Connect…', act: () => target.showDialog(true) };
      playground.notify({ tone: 'error', text: toPplError(error).message, action });
    });
  }
}
