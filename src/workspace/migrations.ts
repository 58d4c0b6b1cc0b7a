// Each older format is converted as it is opened. The database and the file hold the same records, and share this.

/** In version 1, a dataset's record had one id, for itself and its bytes. Its other records are valid as they are. */
export function datasetFromVersion1<Dataset extends { readonly id: string }>(
  dataset: Dataset,
): Dataset & { datasetId: string } {
  return { ...dataset, datasetId: dataset.id };
}
