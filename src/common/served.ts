/** The `meta` element by which the `ppl-playground` command tells the page what it serves. */
export const SERVED_META = 'ppl-playground-served';

export interface ServedFile {
  readonly name: string;
  readonly fileName: string;
  readonly rowCount: number;
  /** The read options with which the command loaded the file. */
  readonly options: object;
  readonly path: string;
}

/** The files and the cluster that the command serves to the page. Each `path` is relative to the page. */
export interface Served {
  readonly files: readonly ServedFile[];
  readonly cluster?: { readonly address: string; readonly path: string };
}
