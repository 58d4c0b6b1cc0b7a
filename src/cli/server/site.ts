import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { PplError } from '../../common/errors.ts';
import { SERVED_META, type Served } from '../../common/served.ts';
import { builtFile } from '../package.ts';
import type { HttpRoute } from './http.ts';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

function withServed(page: string, served: Served): string {
  const meta = `<meta name="${SERVED_META}" content="${encodeURIComponent(JSON.stringify(served))}">`;
  return page.replace('</head>', () => `${meta}</head>`);
}

/** Makes one route for each built file, so that no file path is ever derived from a request. */
export function siteRoutes(served: Served): [string, HttpRoute][] {
  const root = builtFile('site');
  const page = join(root, 'index.html');
  if (!existsSync(page)) throw new PplError('DATA', 'The page has not been built. Run npm run build.');
  const routeTo = (file: string, isHashed: boolean): HttpRoute => ({
    method: 'GET',
    answer(_, response) {
      const body = file === page ? withServed(readFileSync(file, 'utf8'), served) : readFileSync(file);
      response.setHeader('content-type', MEDIA_TYPES[extname(file)] ?? 'application/octet-stream');
      if (isHashed) response.setHeader('cache-control', 'max-age=31536000, immutable');
      response.end(body);
    },
  });
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(root, name)).isFile())
    .map((name): [string, HttpRoute] => [
      `/${name.replaceAll('\\', '/')}`,
      routeTo(join(root, name), name.startsWith('assets')),
    ]);
  return [['/', routeTo(page, false)], ...files];
}
