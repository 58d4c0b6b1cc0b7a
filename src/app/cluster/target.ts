import type { Assistant } from '../../services/assist/answers.ts';
import { Store } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import type { Cluster } from './cluster.ts';
import type { Access } from './send.ts';

interface TargetState {
  /** The cluster that queries go to. Without one, they run in this browser. */
  readonly cluster?: Cluster;
  /** The cluster to offer, which stays connected while queries run here. */
  readonly known?: Cluster;
  readonly isConnecting?: boolean;
}

/** Where queries run. None of it is stored or put in a link, so every visit starts in this browser. */
export class Target extends Store<TargetState> {
  readonly #playground: Playground;

  constructor(playground: Playground) {
    super({});
    this.#playground = playground;
    const { data } = playground;
    let { added } = data.state;
    // A file that has just been added is meant to be looked at.
    data.subscribe(() => {
      if (data.state.added !== added && data.state.added.length > 0) this.useBrowser();
      added = data.state.added;
    });
  }

  /** Answers about the cluster's indices while there is one. */
  assistant(local: Assistant): Assistant {
    const current = (): Assistant => this.state.cluster?.assistant ?? local;
    return {
      complete: (query, position) => current().complete(query, position),
      hover: (query, position) => current().hover(query, position),
      signature: (query, position) => current().signature(query, position),
      lint: (query) => current().lint(query),
    };
  }

  showDialog(isConnecting: boolean): void {
    this.update({ isConnecting });
  }

  /** If it fails, the target stays as it was. */
  async connect(access: Access, signal?: AbortSignal): Promise<void> {
    const { Cluster } = await import('./cluster.ts');
    const cluster = await Cluster.connect(access, this.#playground.client, signal);
    this.useCluster(cluster);
    if (cluster.note) this.#playground.notify({ tone: 'info', text: cluster.note });
  }

  useCluster(cluster: Cluster): void {
    const { highlighting } = this.#playground;
    this.update({ cluster, known: cluster, isConnecting: false });
    this.#playground.retarget((query, signal) => cluster.query(query, highlighting.state.options.on, signal));
  }

  /** Takes newer facts about a cluster, and leaves the result on screen. */
  replace(old: Cluster, fresh: Cluster): void {
    if (this.state.known === old) this.update({ known: fresh, cluster: this.state.cluster && fresh });
  }

  useBrowser(): void {
    if (!this.state.cluster) return;
    this.update({ cluster: undefined });
    this.#playground.retarget(undefined);
  }

  /** Forgets the cluster and its credentials. */
  disconnect(): void {
    this.useBrowser();
    this.update({ known: undefined });
  }
}
