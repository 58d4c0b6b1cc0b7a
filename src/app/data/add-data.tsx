import { ChevronDown, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { pickFile } from '../../ui/pick-file.ts';
import type { Playground } from '../playground.ts';

export function AddData({ playground }: { readonly playground: Playground }): ReactNode {
  const { data } = playground;
  const ways = {
    'Paste data…': () => data.showDialog({ kind: 'paste' }),
    'Load from a URL…': () => data.showDialog({ kind: 'url' }),
    'Import a workspace…': () => pickFile((file) => data.importWorkspace(file)),
    'Export this workspace': async () => (await import('../workspace/export.ts')).exportWorkspace(playground),
  };
  const items = Object.entries(ways).map(([label, act]) => ({ label, act }));
  return (
    <div className="add-data-group">
      <label className="add-data button button-outline">
        <Plus aria-hidden />
        Add data
        <input
          type="file"
          multiple
          onChange={({ currentTarget: input }) => {
            if (input.files?.length) void data.addFiles([...input.files]);
            // Choosing the same file again, after mending it, must count as a change.
            input.value = '';
          }}
        />
      </label>
      <Menu
        trigger={<IconButton icon={ChevronDown} label="More ways in" />}
        className="add-data-menu"
        align="end"
        groups={[{ items }]}
      />
    </div>
  );
}
