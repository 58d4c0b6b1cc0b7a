// Serves the built site to the page tests, at the URL that is its argument.
import { preview } from 'vite';

const { hostname, port, pathname } = new URL(process.argv[2]);

/** Every test fetches the site anew, and compressing it each time would cost more than sending it over loopback. */
const uncompressed = {
  name: 'uncompressed',
  configurePreviewServer({ httpServer }) {
    httpServer.prependListener('request', ({ headers }) => delete headers['accept-encoding']);
  },
};

await preview({
  configFile: false,
  base: pathname,
  plugins: [uncompressed],
  build: { outDir: 'dist/site' },
  preview: { host: hostname, port: Number(port), strictPort: true },
});
