/** The site's `embed/runtime.js`, which the package shares. See vite.lib.config.ts. */
declare module 'virtual:embed-runtime' {}
