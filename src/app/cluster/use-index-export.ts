import { type ReactNode, useEffect, useRef } from 'react';
import type { IndexFiles } from '../../cluster/bulk.ts';
import { download } from '../../ui/download.ts';
import { useAttempt } from '../../ui/use-attempt.tsx';
import type { Dataset } from '../data/dataset.ts';
import { tableKey } from '../data/tables.ts';
import type { Playground } from '../playground.ts';

export interface IndexExportProps {
  readonly playground: Playground;
  readonly dataset: Dataset;
}

interface IndexExporter {
  readonly index: string;
  readonly fileNames: Readonly<Record<keyof IndexFiles, string>>;
  readonly busy: boolean;
  readonly problem: ReactNode;
  save(file: keyof IndexFiles): void;
}

/** Saves the files that put a dataset on a cluster. */
export function useIndexExport({
  playground: { client, catalog, datasets },
  dataset,
}: IndexExportProps): IndexExporter {
  const { busy, problem, attempt } = useAttempt();
  const writing = useRef<AbortController>(undefined);
  useEffect(() => () => writing.current?.abort(), []);
  // An index's name must be in lower case. The other characters are dropped to make it safe in a shell.
  const index = dataset.name.toLowerCase().replace(/[^\p{L}\p{N}_.-]|^[_.-]+/gu, '') || 'data';
  const fileNames = { mapping: `${index}.mapping.json`, bulk: `${index}.bulk.ndjson` };

  function save(file: keyof IndexFiles): void {
    writing.current = new AbortController();
    const { signal } = writing.current;
    void attempt(async () => {
      await datasets.settled();
      const current = catalog.current(dataset.datasetId) ?? dataset;
      await catalog.tables.ensureLoaded(current);
      download((await client.indexFiles(tableKey(current), signal))[file], fileNames[file]);
    });
  }

  return { index, fileNames, busy, problem, save };
}
