import type { Advise } from '../../engine/session.ts';

/** Rewords a query's error if it is a common mistake. The code for that is fetched when the first error occurs. */
export const withAdvice: Advise = async (error, query, catalog) => {
  const fetched = await import('./clarify.ts').catch(() => undefined);
  return fetched?.clarify(error, query, catalog) ?? error;
};
