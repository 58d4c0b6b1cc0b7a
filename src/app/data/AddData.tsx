import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';

export function AddData({ onFiles }: { readonly onFiles: (files: File[]) => void }): ReactNode {
  return (
    <label className="add-data button button-outline">
      <Plus aria-hidden />
      Add data
      <input
        type="file"
        multiple
        onChange={({ currentTarget: input }) => {
          if (input.files?.length) onFiles([...input.files]);
          // Choosing the same file again, after mending it, must count as a change.
          input.value = '';
        }}
      />
    </label>
  );
}
