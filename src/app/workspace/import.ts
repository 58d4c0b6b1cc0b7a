import { listOf, plural } from '../../common/wording.ts';
import { readWorkspaceFile } from '../../workspace/file.ts';
import { merge } from '../../workspace/merge.ts';
import { ownCopy } from '../../workspace/own-copy.ts';
import type { Datasets } from '../data/datasets.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';
import type { Workspace } from './workspace.ts';

interface ImportParts {
  readonly workspace: Workspace;
  readonly datasets: Datasets;
  readonly tabs: QueryTabs;
}

/** Rejects, having changed nothing, if the file is not a whole workspace. */
export async function importWorkspace({ workspace, datasets, tabs }: ImportParts, file: Blob): Promise<void> {
  const incoming = await readWorkspaceFile(file);
  await Promise.all([tabs.restored, workspace.listed]);
  const wasWaiting = tabs.active.runner.state.failure?.error.code === 'NOT_FOUND';
  const copies = await Promise.all(
    incoming.datasets.map(async (each) => ({ ...each, data: await ownCopy(each.data) })),
  );
  // A file that is being added must not take a name between the choice of names and their use.
  const { added, renamed, keptSettings } = await datasets.inTurn(async () => {
    const merged = await merge(workspace.contents, { ...incoming, datasets: copies });
    // One by one, so that a dataset that does not fit keeps no other from being stored.
    for (const dataset of merged.added.datasets) void workspace.datasets.change([dataset]);
    return merged;
  });
  await Promise.all([
    workspace.datasets.refresh(),
    workspace.tabs.change(added.tabs),
    workspace.saved.change(added.saved),
    workspace.history.change(added.history),
    workspace.settings.change(added.settings),
  ]);
  const counts = [
    plural(added.datasets.filter(({ linkId }) => !linkId).length, 'dataset'),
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
    renamed.length > 0 &&
      `To keep what you had, it added ${listOf(newNames, 'and', 5)}. The imported queries follow, but for wildcards.`,
    keptSettings > 0 && `Your own value stays for ${plural(keptSettings, 'setting')}.`,
  ];
  // A file from Share holds one query with its settings. It is shown, unless the open tab was waiting for its data.
  const [shared] = incoming.tabs.length === 1 && incoming.history.length === 0 ? added.tabs : [];
  if (shared?.settings && !wasWaiting) tabs.select(shared);
  tabs.active.notify({ tone: 'success', text: sentences.filter(Boolean).join(' ') });
}
