import type { SampleSource } from '../../cluster/sample.ts';
import { Store } from '../../ui/store.ts';
import type { EngineClient } from '../../worker/types.ts';
import type { Cluster } from './cluster.ts';
import type { Profile } from './saved.ts';

export type ClusterDialog =
  | { readonly kind: 'connect'; readonly profile?: Profile }
  | { readonly kind: 'requests' }
  | { readonly kind: 'sample'; readonly sources: readonly SampleSource[] }
  | { readonly kind: 'both'; readonly query: string };

interface TargetState {
  /** The cluster that queries go to. Without one, they run in this browser. */
  readonly cluster?: Cluster;
  /** The cluster to offer, which stays connected while queries run here. */
  readonly known?: Cluster;
  readonly dialog?: ClusterDialog;
}

/** Where queries run. Every visit starts in this browser, and no link can choose a cluster. */
export class Target extends Store<TargetState> {
  readonly #client: EngineClient;

  constructor(client: EngineClient) {
    super({});
    this.#client = client;
  }

  show(dialog: ClusterDialog | undefined): void {
    this.update({ dialog });
  }

  /** Connects to a cluster. If that fails, the target stays as it was. */
  async connect(profile: Profile, authorization?: string, signal?: AbortSignal): Promise<void> {
    const { Cluster } = await import('./cluster.ts');
    this.useCluster(await Cluster.connect(profile, authorization, this.#client, signal));
  }

  useCluster(cluster: Cluster): void {
    this.update({ cluster, known: cluster, dialog: undefined });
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
