import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../engine/export/formats.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/store.ts';
import type { RemoteResult } from '../../worker/types.ts';
import type { Exporter } from './Exporter.ts';
import './ExportMenu.css';

interface ExportMenuProps {
  readonly exporter: Exporter;
  readonly result: RemoteResult;
}

export function ExportMenu({ exporter, result }: ExportMenuProps): ReactNode {
  const busy = useStore(exporter).progress !== undefined;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet" icon={Download} aria-label="Export">
          <span className="output-roomy">Export</span>
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="floating export-menu" align="end" sideOffset={6} collisionPadding={8} loop>
        <DropdownMenu.Label className="export-label muted">
          {busy ? 'An export is under way' : `Save ${plural(result.total, 'row')} as`}
        </DropdownMenu.Label>
        {Object.entries(EXPORT_FORMATS).map(([format, { label, extension }]) => (
          <DropdownMenu.Item
            key={format}
            className="example export-format"
            disabled={busy}
            onSelect={() => exporter.save(result, format as ExportFormat)}
          >
            {label}
            <span className="example-query muted" aria-hidden>
              .{extension}
            </span>
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
