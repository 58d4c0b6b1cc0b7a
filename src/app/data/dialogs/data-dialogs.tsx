import type { ReactNode } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { Playground } from '../../playground.ts';
import type { DataDialog } from '../data-actions.ts';
import { DetailsDialog } from './details-dialog.tsx';
import { PasteDialog } from './paste-dialog.tsx';
import { UrlDialog } from './url-dialog.tsx';

interface DataDialogsProps {
  readonly playground: Playground;
  readonly dialog: DataDialog;
}

export function DataDialogs({ playground, dialog }: DataDialogsProps): ReactNode {
  const { datasets } = useStore(playground.catalog);
  if (dialog.kind !== 'details') {
    return dialog.kind === 'paste' ? <PasteDialog playground={playground} /> : <UrlDialog playground={playground} />;
  }
  const dataset = datasets.find(({ datasetId }) => datasetId === dialog.datasetId);
  return dataset && <DetailsDialog playground={playground} dataset={dataset} />;
}
