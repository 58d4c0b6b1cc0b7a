import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { clusterAddress } from '../../cluster/address.ts';
import type { ServedFile } from '../../common/served.ts';
import { plural } from '../../common/wording.ts';
import { readArguments, UsageError, withUsageErrors } from '../arguments.ts';
import { load, startEngine } from '../engine.ts';
import { readInputs, sampleInputs } from '../inputs.ts';
import { print, printable, printError } from '../terminal.ts';
import { endpoint } from './endpoint.ts';
import { CLUSTER_PATH, forwarded } from './forward.ts';
import type { HttpRoute } from './http.ts';
import { listen } from './server.ts';
import { siteRoutes } from './site.ts';

const OPTIONS = { port: { type: 'string' }, open: { type: 'boolean' }, cluster: { type: 'string' } } as const;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new UsageError(`--port takes 0 to 65535, not ${text}.`);
  return Number(text);
}

function fileRoute(data: Blob): HttpRoute {
  return {
    method: 'GET',
    answer(_, response) {
      response.writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': data.size });
      return pipeline(data.stream() as unknown as AsyncIterable<Uint8Array>, response);
    },
  };
}

function openBrowser(url: string): void {
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true });
  opener.on('error', () => printError('No browser could be started. Open the address yourself.'));
}

export async function serve(words: string[]): Promise<never> {
  const { values, positionals, options, readOptions } = readArguments(words, OPTIONS);
  const port = readPort(values.port);
  const { cluster } = values;
  const address = cluster === undefined ? undefined : withUsageErrors(() => clusterAddress(cluster));
  const inputs = await readInputs(positionals, readOptions);
  const engine = startEngine();
  const files: ServedFile[] = [];
  const lines: string[] = [];
  for (const input of inputs) {
    const { name, rowCount } = await load(engine, input);
    files.push({
      name,
      rowCount,
      options: readOptions,
      fileName: basename(input.fileName),
      path: `_playground/files/${files.length}`,
    });
    lines.push(`Dataset  ${name}: ${plural(rowCount, 'row')} from ${input.fileName}`);
  }
  for (const sample of inputs.length === 0 ? await sampleInputs() : []) await load(engine, sample);

  const routes = new Map([
    ...siteRoutes({ files, cluster: address ? { address, path: CLUSTER_PATH } : undefined }),
    ...files.map(({ path }, index): [string, HttpRoute] => [`/${path}`, fileRoute(inputs[index].data)]),
    ['/_plugins/_ppl', endpoint(engine, options)],
  ]);
  const url = await listen((path) => routes.get(path) ?? (address ? forwarded(address, path) : undefined), port);
  const head = [`Page     ${url}`, `API      POST ${url}_plugins/_ppl`, ...(address ? [`Cluster  ${address}`] : [])];
  await print(`${[...head, ...lines, 'Press Ctrl+C to stop.'].map(printable).join('\n')}\n`);
  if (values.open) openBrowser(url);
  return new Promise(() => {});
}
