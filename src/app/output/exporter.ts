import { type PplError, toPplError } from '../../common/errors.ts';
import { type ExportFormat, FILE_TYPES } from '../../services/export/file-types.ts';
import { download } from '../../ui/download.ts';
import { Store } from '../../ui/store.ts';
import type { RemoteResult } from '../../worker/types.ts';

interface ExporterState {
  readonly progress?: { readonly fileName: string; readonly rows: number; readonly total: number };
  readonly error?: PplError;
}

/** Saves one result at a time as a file. Other queries can run meanwhile. */
export class Exporter extends Store<ExporterState> {
  #current: AbortController | undefined;

  constructor() {
    super({});
  }

  async save(result: RemoteResult, format: ExportFormat): Promise<void> {
    this.cancel();
    this.#current = new AbortController();
    const { signal } = this.#current;
    const { extension, mediaType } = FILE_TYPES[format];
    const fileName = `result.${extension}`;
    const onProgress = (rows: number): void => this.update({ progress: { fileName, rows, total: result.total } });
    onProgress(0);
    try {
      download(new Blob(await result.export(format, { signal, onProgress }), { type: mediaType }), fileName);
      this.update({ progress: undefined });
    } catch (error) {
      if (!signal.aborted) this.update({ progress: undefined, error: toPplError(error) });
    }
  }

  cancel(): void {
    this.#current?.abort();
    this.update({ progress: undefined, error: undefined });
  }
}
