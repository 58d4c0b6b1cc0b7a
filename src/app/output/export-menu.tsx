import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { type ExportFormat, FILE_TYPES } from '../../services/export/file-types.ts';
import { Button } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { useStore } from '../../ui/store.ts';
import type { RemoteResult } from '../../worker/types.ts';
import type { Exporter } from './exporter.ts';
import './export-menu.css';

interface ExportMenuProps {
  readonly exporter: Exporter;
  readonly result: RemoteResult;
}

export function ExportMenu({ exporter, result }: ExportMenuProps): ReactNode {
  const busy = useStore(exporter).progress !== undefined;
  const trigger = (
    <Button variant="quiet" icon={Download} aria-label="Export">
      <span className="output-roomy">Export</span>
    </Button>
  );
  const heading = busy ? 'An export is under way' : `Save ${plural(result.total, 'row')} as`;
  const items = Object.entries(FILE_TYPES).map(([format, { label, extension }]) => ({
    label,
    detail: `.${extension}`,
    disabled: busy,
    act: () => exporter.save(result, format as ExportFormat),
  }));
  return <Menu trigger={trigger} className="export-menu" align="end" groups={[{ heading, items }]} />;
}
