import { workerData } from 'node:worker_threads';
import { expose } from 'comlink';
import { Host } from '../worker/host.ts';

expose(new Host(), workerData);
