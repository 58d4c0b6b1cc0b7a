import { cancelled, type PplError, toPplError } from '../../common/errors.ts';
import { Store } from '../../ui/store.ts';
import type { LoadControl } from '../../worker/types.ts';
import type { DatasetSource } from '../../workspace/format.ts';
import type { Destination } from './dataset.ts';

interface Load {
  readonly source: DatasetSource;
  readonly bytesRead: number;
  readonly controller: AbortController;
}

/** A file that did not become a dataset, kept so that it can be read in another way. */
export interface Refused {
  readonly destination: Destination;
  readonly source: DatasetSource;
}

export interface LoadFailure {
  readonly fileName: string;
  readonly error: PplError;
  readonly refused?: Refused;
}

interface LoadsState {
  /** The file being read, and then those that wait for it. */
  readonly loads: readonly Load[];
  readonly failures: readonly LoadFailure[];
}

/** The files that are being read, and those that could not be. */
export class Loads extends Store<LoadsState> {
  constructor() {
    super({ loads: [], failures: [] });
  }

  /** Shows the progress of `work` until it ends or is cancelled. */
  async track<T>(
    source: DatasetSource,
    work: (control: LoadControl) => Promise<T>,
    controller = new AbortController(),
  ): Promise<T> {
    const isThis = (load: Load): boolean => load.controller === controller;
    const onProgress = (bytesRead: number): void =>
      this.update({ loads: this.state.loads.map((load) => (isThis(load) ? { ...load, bytesRead } : load)) });
    this.update({ loads: [...this.state.loads, { source, bytesRead: 0, controller }] });
    try {
      return await work({ signal: controller.signal, onProgress });
    } catch (error) {
      throw controller.signal.aborted ? cancelled() : error;
    } finally {
      this.update({ loads: this.state.loads.filter((load) => !isThis(load)) });
    }
  }

  cancel(): void {
    for (const { controller } of this.state.loads) controller.abort();
    this.update({ loads: [] });
  }

  fail(fileName: string, thrown: unknown, refused?: Refused): void {
    const error = toPplError(thrown);
    const others = this.state.failures.filter((failure) => failure.fileName !== fileName);
    if (error.code !== 'CANCELLED') this.update({ failures: [...others, { fileName, error, refused }] });
  }

  dismiss(fileName: string): void {
    this.update({ failures: this.state.failures.filter((failure) => failure.fileName !== fileName) });
  }

  dismissAll(): void {
    this.update({ failures: [] });
  }
}
