// Adds the embed to the built site: embed.js, embed.html, and under embed/ what those two fetch.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { grammar } from './grammar-plugin.mjs';

const RUNTIME = 'embed/runtime.js';

/** One classic script, which unlike a module can come from any origin. Its style sheets are the text `STYLES`. */
async function bundle(entry, define) {
  const rolldownOptions = { checks: { bundlerTimings: false } };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [grammar(), react()],
    define: { 'process.env.NODE_ENV': '"production"', ...define },
    resolve: { alias: [{ find: /^\.\/spawn\.ts$/, replacement: resolve('src/embed/runtime/spawn.ts') }] },
    worker: { format: 'iife', plugins: () => [grammar()], rolldownOptions },
    build: {
      write: false,
      rolldownOptions,
      target: 'es2023',
      lib: { entry, formats: ['iife'], name: 'embed', cssFileName: 'embed' },
    },
  });
  const { code } = output.find(({ isEntry }) => isEntry);
  const styles = output.find(({ fileName }) => fileName.endsWith('.css'));
  return styles ? `{const STYLES = ${JSON.stringify(String(styles.source))};\n${code}\n}` : code;
}

export function embed() {
  return {
    name: 'embed',
    apply: 'build',
    writeBundle: {
      // After the list of files for offline use is made: the playground itself needs none of these.
      order: 'post',
      sequential: true,
      async handler({ dir }) {
        const runtime = await bundle('src/embed/runtime/main.tsx');
        const version = createHash('sha256').update(runtime).digest('hex').slice(0, 12);
        const define = { RUNTIME_PATH: JSON.stringify(`${RUNTIME}?v=${version}`) };
        mkdirSync(join(dir, 'embed'), { recursive: true });
        writeFileSync(join(dir, RUNTIME), runtime);
        writeFileSync(join(dir, 'embed.js'), await bundle('src/embed/loader.ts', define));
        writeFileSync(join(dir, 'embed/frame.js'), await bundle('src/embed/frame.ts', define));
        copyFileSync('src/embed/embed.html', join(dir, 'embed.html'));
      },
    },
  };
}
