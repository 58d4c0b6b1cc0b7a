import type { ReactNode } from 'react';
import type { Piece } from './marked-text.ts';
import './marks.css';

export function Pieces({ pieces }: { readonly pieces: readonly Piece[] }): ReactNode {
  return pieces.map(({ text, marked }, index) => (marked ? <mark key={index}>{text}</mark> : text));
}
