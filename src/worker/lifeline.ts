// A worker that is killed sends no event, but the browser then releases its locks.

/** Takes a Web Lock for as long as this thread lives, and returns its name. Insecure origins have no locks. */
export function holdLifeline(): Promise<string | undefined> {
  return new Promise((resolve) => {
    const locks = globalThis.navigator?.locks;
    if (!locks) return resolve(undefined);
    const name = `ppl-playground:worker:${crypto.randomUUID()}`;
    const holdForEver = (): Promise<never> => new Promise(() => resolve(name));
    locks.request(name, holdForEver).catch(() => resolve(undefined));
  });
}

export function whenGone(lifeline: string | undefined, onGone: () => void): void {
  if (lifeline) globalThis.navigator?.locks?.request(lifeline, onGone).catch(() => {});
}
