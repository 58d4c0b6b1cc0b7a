import type { ReactNode } from 'react';
import { EmptyState } from './empty-state.tsx';
import { Spinner } from './spinner.tsx';

/** A placeholder for a view that is loading. It appears after a delay, so a short wait shows nothing. */
export function Waiting({ title }: { readonly title: string }): ReactNode {
  return (
    <div className="stack appears-late">
      <EmptyState icon={<Spinner />} title={title}>
        This takes a moment.
      </EmptyState>
    </div>
  );
}
