import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import './search-box.css';

/** A text input with a search icon. `className` goes to the wrapper, and all other props to the input. */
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
