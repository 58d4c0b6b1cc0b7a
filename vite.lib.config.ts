import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { grammar } from './scripts/grammar-plugin.mjs';

const isDependency = (id: string) =>
  Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`));

export default defineConfig({
  plugins: [grammar()],
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    lib: { entry: { engine: 'src/engine/index.ts', codemirror: 'src/editor/index.ts' }, formats: ['es'] },
    rolldownOptions: { external: isDependency },
  },
});
