import { once } from 'node:events';
import { createServer as httpServer } from 'node:http';
import { createServer as tlsServer } from 'node:tls';
import { expect, test } from 'vitest';
import { whyUnreachable } from './unreachable.ts';

test.each([
  ['http', tlsServer, 'Try https://'],
  ['https', httpServer, 'Try http://'],
])('%s to a port of the other kind', async (scheme, create, advice) => {
  const server = create({}).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `${scheme}://127.0.0.1:${server.address().port}/`;
  const error = await fetch(address).catch((thrown) => thrown);
  server.close();
  expect(whyUnreachable(address, error)).toContain(advice);
});

test.each([
  ['ERR_TLS_CERT_ALTNAME_INVALID', 'for another host'],
  ['CERT_HAS_EXPIRED', 'out of date'],
  ['SELF_SIGNED_CERT_IN_CHAIN', 'NODE_EXTRA_CA_CERTS'],
  ['ECONNREFUSED', 'that the cluster is running'],
])('%s', (code, advice) => {
  expect(whyUnreachable('https://a.example/', new Error('fetch failed', { cause: { code } }))).toContain(advice);
});
