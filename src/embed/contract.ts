// All that the loader and the runtime know of each other. A cached loader can meet a newer runtime, so only add to it.

export interface MountOptions {
  /** The address of the full playground, if it is known. */
  readonly playground?: string;
  /** The example is a page of its own: it fills the window, and anyone may have written its link. */
  readonly framed?: boolean;
}

export interface Runtime {
  /** Puts a live example into the element's shadow root. It gives the function that takes it out. */
  mount(element: HTMLElement, root: ShadowRoot, options: MountOptions): () => void;
}

/** The runtime is a classic script, which a browser fetches from any origin without CORS, and so has no exports. */
export const RUNTIME = Symbol.for('ppl-playground.embed.v1');

export const globals = globalThis as { [RUNTIME]?: Runtime };
