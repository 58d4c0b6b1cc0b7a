// The build puts this in place of worker/spawn.ts. A worker cannot come from another origin, but it can from a blob.
import type { Spawn } from '../../worker/supervisor.ts';
import InlineWorker from '../../worker/worker.ts?worker&inline';

export const spawnWorker: Spawn = () => new InlineWorker();
