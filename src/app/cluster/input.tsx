import type { ComponentProps, ReactNode } from 'react';

export function Input({ label, ...props }: { readonly label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="labelled grow">
      {label}
      <input className="text-input" autoComplete="off" autoCapitalize="off" spellCheck={false} required {...props} />
    </label>
  );
}
