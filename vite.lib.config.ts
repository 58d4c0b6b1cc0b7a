import { defineConfig } from 'vite';
import { grammar } from './scripts/grammar-plugin.mjs';

export default defineConfig({
  plugins: [grammar()],
  publicDir: false,
  build: {
    // This leaves packages as imports, and the page's web worker out.
    ssr: true,
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    rolldownOptions: {
      input: {
        engine: 'src/library/index.ts',
        codemirror: 'src/editor/index.ts',
        embed: 'src/embed/index.ts',
        cli: 'src/cli/main.ts',
        thread: 'src/cli/thread.ts',
      },
      external: ['virtual:embed-runtime'],
      output: { chunkFileNames: '[name]-[hash].js', paths: { 'virtual:embed-runtime': '../site/embed/runtime.js' } },
    },
  },
});
