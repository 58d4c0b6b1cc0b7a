import { Worker } from 'node:worker_threads';
import type { Json } from '../common/json.ts';
import { createClient } from '../worker/client.ts';
import type { Spawn } from '../worker/supervisor.ts';
import type { DatasetInfo, EngineClient, RemoteResult } from '../worker/types.ts';
import type { Input } from './inputs.ts';
import { builtFile } from './package.ts';
import { reportLines } from './report-lines.ts';
import { printError, withProgress } from './terminal.ts';

const VALUES_PER_PAGE = 50_000;

const spawnThread: Spawn = () => {
  const { port1, port2 } = new MessageChannel();
  const thread = new Worker(builtFile('lib/thread.js'), { workerData: port2, transferList: [port2 as never] });
  thread.on('error', () => port1.dispatchEvent(new Event('error')));
  return Object.assign(port1, { terminate: () => void thread.terminate() });
};

/** Starts the engine in a thread behind the page's own client, so that a query that never yields can be stopped. */
export function startEngine(): EngineClient {
  return createClient(spawnThread);
}

export async function load(
  engine: EngineClient,
  { name, fileName, data, readOptions, isSample }: Input,
): Promise<DatasetInfo> {
  const label = `Loading ${fileName}`;
  const info = await withProgress(label, (show) =>
    engine.load(name, data, {
      ...readOptions,
      fileName,
      onProgress: (bytesRead) => show(`${label} ${Math.floor((100 * bytesRead) / Math.max(1, data.size))}%`),
    }),
  );
  for (const line of isSample ? [] : reportLines(fileName, info.report, readOptions)) await printError(line);
  return info;
}

/** A result's rows, a page at a time. */
export async function* pagesOf(result: Pick<RemoteResult, 'schema' | 'total' | 'cells'>): AsyncGenerator<Json[][]> {
  const step = Math.ceil(VALUES_PER_PAGE / Math.max(1, result.schema.length));
  for (let rowStart = 0; rowStart < result.total; rowStart += step) {
    yield await result.cells({ rowStart, rowEnd: rowStart + step });
  }
}
