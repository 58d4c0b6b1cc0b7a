import { download } from '../../ui/download.ts';
import { writeWorkspaceFile } from '../../workspace/file.ts';
import { newId, WORKSPACE_EXTENSION } from '../../workspace/format.ts';
import { type Dataset, toStored } from '../data/datasets.ts';
import { waysOf } from './compose.ts';

/** A workspace file with one query and the datasets that it reads, and nothing else of the sender's. */
export function saveAsWorkspace(query: string, read: readonly Dataset[]): void {
  const now = Date.now();
  const tab = { id: newId(), title: 'Received query', query, edited: true, createdAt: now, changedAt: now };
  const datasets = read
    .filter(({ isSample }) => !isSample)
    .map((dataset) => ({ ...toStored(dataset), url: waysOf(dataset).includes('url') ? dataset.url : undefined }));
  const file = writeWorkspaceFile({ datasets, tabs: [tab], saved: [], history: [], settings: [] });
  download(file, `shared-query${WORKSPACE_EXTENSION}`);
}
