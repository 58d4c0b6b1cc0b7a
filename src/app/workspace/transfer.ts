import { listOf, plural } from '../../common/wording.ts';
import { download } from '../../ui/download.ts';
import { readWorkspaceFile, writeWorkspaceFile } from '../../workspace/file.ts';
import { WORKSPACE_EXTENSION } from '../../workspace/format.ts';
import { merge } from '../../workspace/merge.ts';
import { ownCopy } from '../../workspace/own-copy.ts';
import type { Playground } from '../playground.ts';
import type { Workspace } from './workspace.ts';

export function exportWorkspace({ contents }: Workspace): void {
  download(writeWorkspaceFile(contents), `workspace-${new Date().toISOString().slice(0, 10)}${WORKSPACE_EXTENSION}`);
}

/** Rejects, having changed nothing, if the file is not a whole workspace. */
export async function importWorkspace(playground: Playground, file: Blob): Promise<void> {
  const { workspace } = playground;
  const incoming = await readWorkspaceFile(file);
  await Promise.all([playground.tabs.restored, workspace.listed]);
  const { added, renamed, keptSettings } = await merge(workspace.contents, incoming);
  await Promise.all([
    // One by one, so that a dataset that does not fit keeps no other from being stored.
    ...added.datasets.map(async (dataset) =>
      workspace.datasets.change([{ ...dataset, data: await ownCopy(dataset.data) }]),
    ),
    workspace.tabs.change(added.tabs),
    workspace.saved.change(added.saved),
    workspace.history.change(added.history),
    workspace.settings.change(added.settings),
  ]);
  const counts = [
    plural(added.datasets.length, 'dataset'),
    plural(added.tabs.length, 'tab'),
    added.saved.length === 1 ? '1 saved query' : `${added.saved.length} saved queries`,
    plural(added.history.length, 'past run'),
    plural(added.settings.length, 'setting'),
  ].filter((count) => !count.startsWith('0'));
  const newNames = renamed.map(({ from, to }) => `${from} as ${to}`);
  const sentences = [
    counts.length > 0
      ? `Imported ${listOf(counts, 'and')}.`
      : 'This workspace already has all that the file could add.',
    renamed.length > 0 && `To keep what you had, it added ${listOf(newNames, 'and', 5)}.`,
    keptSettings > 0 && `Your own value stays for ${plural(keptSettings, 'setting')}.`,
  ];
  playground.notify({ tone: 'success', text: sentences.filter(Boolean).join(' ') });
}
