import { Store } from '../../ui/store.ts';
import type { EngineClient } from '../../worker/types.ts';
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
  readonly #client: EngineClient;

  constructor(client: EngineClient) {
    super({});
    this.#client = client;
  }

  showDialog(isConnecting: boolean): void {
    this.update({ isConnecting });
  }

  /** Connects to a cluster. If that fails, the target stays as it was. */
  async connect(access: Access, signal?: AbortSignal): Promise<void> {
    const { Cluster } = await import('./cluster.ts');
    this.useCluster(await Cluster.connect(access, this.#client, signal));
  }

  useCluster(cluster: Cluster): void {
    this.update({ cluster, known: cluster, isConnecting: false });
  }

  /** Takes newer facts about a cluster, and leaves the result on screen. */
  replace(old: Cluster, fresh: Cluster): void {
    if (this.state.known === old) this.update({ known: fresh, cluster: this.state.cluster && fresh });
  }

  useBrowser(): void {
    if (this.state.cluster) this.update({ cluster: undefined });
  }

  /** Forgets the cluster and its credentials. */
  disconnect(): void {
    this.useBrowser();
    this.update({ known: undefined });
  }
}
