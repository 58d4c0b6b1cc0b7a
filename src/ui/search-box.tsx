import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import './search-box.css';

/** `className` places the box. All else is the input's. */
export function SearchBox({
  className,
  ...input
}: ComponentProps<'input'> & { readonly className: string }): ReactNode {
  return (
    <div className={`search-box ${className}`}>
      <Search className="muted" aria-hidden />
      <input type="search" spellCheck={false} {...input} />
    </div>
  );
}
