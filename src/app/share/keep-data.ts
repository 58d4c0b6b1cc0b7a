import { ownCopy } from '../../workspace/own-copy.ts';
import { placeAmong } from '../../workspace/same-data.ts';
import type { Dataset } from '../data/dataset.ts';
import { isOwn, newDataset } from '../data/dataset.ts';
import type { Datasets } from '../data/datasets.ts';
/** Copies a link's datasets among the user's own, under free names. Gives their names, and whether each is new there. */
export async function keepData(
  datasets: Datasets,
  lent: readonly Dataset[],
): Promise<{ name: string; isNew: boolean }[]> {
  const { catalog } = datasets;
  return datasets.inTurn(async () => {
    const kept = [];
    for (const dataset of lent) {
      const { name: wanted, data, fileName, url, options, rowCount, fields } = dataset;
      const reserved = catalog.state.datasets.flatMap((each) => (each.isSample || each.isServed ? each.name : []));
      const place = await placeAmong({ ...dataset, name: wanted }, catalog.state.datasets.filter(isOwn), reserved);
      const source = { data: await ownCopy(data), fileName, ...(url && { url }), options };
      if (place.isNew) await catalog.put([{ ...newDataset(place.name, source), rowCount, fields }]);
      kept.push(place);
    }
    return kept;
  });
}
