import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { embed } from './scripts/embed-plugin.mjs';
import { smallFonts } from './scripts/fonts-plugin.mjs';
import { grammar } from './scripts/grammar-plugin.mjs';
import { offline } from './scripts/offline-plugin.mjs';
import { policy } from './scripts/policy-plugin.mjs';

// The bundler's report on slow plugins would be the first thing that `npm start` shows.
const rolldownOptions = { checks: { bundlerTimings: false } };

// WebKit runs a worker's first file again if a chunk imports it, so that file must hold nothing that they share.
const isShared = (id: string): boolean => !id.endsWith('/worker/worker.ts');
const workerOutput = { codeSplitting: { groups: [{ name: 'host', tags: ['$initial' as const], test: isShared }] } };

export default defineConfig({
  // Relative URLs let the site work under any sub-path.
  base: './',
  plugins: [grammar(), react(), offline(), policy(), embed(), smallFonts()],
  worker: { format: 'es', plugins: () => [grammar()], rolldownOptions: { ...rolldownOptions, output: workerOutput } },
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1000, rolldownOptions },
});
