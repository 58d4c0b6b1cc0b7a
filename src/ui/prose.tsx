import type { ReactNode } from 'react';

/** Renders text in which backticks mark code. */
export function Prose({ text }: { readonly text: string }): ReactNode {
  return [...text.matchAll(/`([^`]*)`|[^`]+/g)].map(({ 0: whole, 1: code, index }) =>
    code === undefined ? whole : <code key={index}>{code}</code>,
  );
}
