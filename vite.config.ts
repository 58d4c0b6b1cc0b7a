import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { embed } from './scripts/embed-plugin.mjs';
import { smallFonts } from './scripts/fonts-plugin.mjs';
import { grammar } from './scripts/grammar-plugin.mjs';
import { offline } from './scripts/offline-plugin.mjs';
import { policy } from './scripts/policy-plugin.mjs';

// The bundler's report on slow plugins would be the first thing that `npm start` shows.
const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  // Relative URLs let the site work under any sub-path.
  base: './',
  plugins: [grammar(), react(), offline(), policy(), embed(), smallFonts()],
  worker: { format: 'es', plugins: () => [grammar()], rolldownOptions },
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1000, rolldownOptions },
  test: { include: ['{src,test}/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
});
