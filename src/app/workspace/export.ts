import { listOf } from '../../common/wording.ts';
import { download } from '../../ui/download.ts';
import { writeWorkspaceFile } from '../../workspace/file.ts';
import type { Contents } from '../../workspace/format.ts';
import { WORKSPACE_EXTENSION } from '../../workspace/format.ts';
import { isReadable } from '../../workspace/own-copy.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';
import type { Workspace } from './workspace.ts';
/** Saves a workspace file. A dataset whose file can no longer be read is left out, and named. */
export async function saveWorkspaceFile(contents: Contents, fileName: string, tabs: QueryTabs): Promise<void> {
  const areReadable = await Promise.all(contents.datasets.map(({ data }) => isReadable(data)));
  const datasets = contents.datasets.filter((_, index) => areReadable[index]);
  const lost = contents.datasets.filter((_, index) => !areReadable[index]).map(({ name }) => name);
  download(writeWorkspaceFile({ ...contents, datasets }), fileName + WORKSPACE_EXTENSION);
  if (lost.length === 0) return;
  const text = `The workspace file leaves out ${listOf(lost, 'and')}, whose file has changed on disk since it was added.`;
  tabs.active.notify({ tone: 'error', text });
}

export function exportWorkspace({ workspace, tabs }: { workspace: Workspace; tabs: QueryTabs }): Promise<void> {
  return saveWorkspaceFile(workspace.contents, `workspace-${new Date().toISOString().slice(0, 10)}`, tabs);
}
