import { ChevronDown, Plus } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ReactNode, useRef } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { pickFile } from '../../ui/pickFile.ts';
import type { Playground } from '../Playground.ts';

export function AddData({ playground: { data, workspace } }: { readonly playground: Playground }): ReactNode {
  const trigger = useRef<HTMLButtonElement>(null);
  const ways = {
    'Paste data…': () => data.showDialog({ kind: 'paste' }),
    'Load from a URL…': () => data.showDialog({ kind: 'url' }),
    'Import a workspace…': () => pickFile((file) => data.importWorkspace(file)),
    'Export this workspace': async () => (await import('../workspace/transfer.ts')).exportWorkspace(workspace),
  };

  function choose(act: () => unknown): void {
    // A dialog gives the focus back to where it was, and the menu will be gone by then.
    trigger.current?.focus();
    act();
  }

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
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton ref={trigger} icon={ChevronDown} label="More ways in" />
        </DropdownMenu.Trigger>
        <DropdownMenu.Content className="floating add-data-menu" align="end" sideOffset={6} collisionPadding={8} loop>
          {Object.entries(ways).map(([label, act]) => (
            <DropdownMenu.Item key={label} className="example" onSelect={() => choose(act)}>
              {label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Root>
    </div>
  );
}
