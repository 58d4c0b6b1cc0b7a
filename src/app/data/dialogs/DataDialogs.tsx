import type { ReactNode } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { Playground } from '../../Playground.ts';
import type { DataDialog } from '../DataActions.ts';
import { DetailsDialog } from './DetailsDialog.tsx';
import { PasteDialog } from './PasteDialog.tsx';
import { UrlDialog } from './UrlDialog.tsx';

interface DataDialogsProps {
  readonly playground: Playground;
  readonly dialog: DataDialog;
}

export function DataDialogs({ playground, dialog }: DataDialogsProps): ReactNode {
  const { datasets } = useStore(playground.datasets);
  if (dialog.kind !== 'details') {
    return dialog.kind === 'paste' ? <PasteDialog playground={playground} /> : <UrlDialog playground={playground} />;
  }
  const dataset = datasets.find(({ name }) => name === dialog.name);
  return dataset && <DetailsDialog playground={playground} dataset={dataset} />;
}
