import { FileDown } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { EmptyState } from '../../ui/empty-state.tsx';
import './drop-target.css';

/** Makes the whole window take dropped files. */
export function DropTarget({ onFiles }: { readonly onFiles: (files: File[]) => void }): ReactNode {
  // Every element that a drag crosses reports its own enter and leave.
  const [depth, setDepth] = useState(0);

  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Otherwise the browser would open the file, or the editor would paste it.
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'dragenter') setDepth((count) => count + 1);
    if (event.type === 'dragleave') setDepth((count) => Math.max(0, count - 1));
    if (event.type === 'drop') {
      setDepth(0);
      onFiles([...event.dataTransfer.files]);
    }
  });

  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, (event) => onDrag(event), { capture: true, signal: listening.signal });
    }
    // A leave goes missing when its element is removed mid-drag. The mouse reports no moves during a drag.
    window.addEventListener('mousemove', () => setDepth(0), { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    depth > 0 && (
      <div className="drop-target">
        <EmptyState icon={<FileDown aria-hidden />} title="Drop to add">
          Each file becomes a dataset under its own name. Nothing is uploaded.
        </EmptyState>
      </div>
    )
  );
}
