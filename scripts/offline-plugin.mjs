// Builds the service worker, and tells it the files of the site and a version that changes whenever one of them does.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WORKER = 'sw.js';
/** Such as `_headers` and `.nojekyll`, which a host reads but may not serve. */
const FOR_THE_HOST = /^[._]/;

export function offline() {
  return {
    name: 'offline',
    apply: 'build',
    buildStart() {
      this.emitFile({ type: 'chunk', id: 'src/app/offline/service-worker.ts', fileName: WORKER });
    },
    writeBundle({ dir }) {
      const files = readdirSync(dir, { recursive: true })
        .map((file) => file.replaceAll('\\', '/'))
        .filter((file) => file !== WORKER && !FOR_THE_HOST.test(file) && statSync(join(dir, file)).isFile())
        .sort();
      const hash = createHash('sha256');
      for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
      const site = { version: hash.digest('hex').slice(0, 12), files };
      const path = join(dir, WORKER);
      writeFileSync(path, `const SITE = ${JSON.stringify(site)};\n${readFileSync(path, 'utf8')}`);
    },
  };
}
