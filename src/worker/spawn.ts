import type { Spawn } from './supervisor.ts';

export const spawnWorker: Spawn = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
