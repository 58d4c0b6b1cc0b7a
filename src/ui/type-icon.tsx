import { Braces, Brackets, Clock, Globe, Hash, type LucideIcon, ToggleLeft, Type } from 'lucide-react';
import type { ReactNode } from 'react';
import { type TypeFamily, typeFamily } from './type-family.ts';

const ICONS: Record<TypeFamily, LucideIcon> = {
  number: Hash,
  time: Clock,
  boolean: ToggleLeft,
  struct: Braces,
  array: Brackets,
  address: Globe,
  text: Type,
};

export function TypeIcon({ type }: { readonly type: string }): ReactNode {
  const Icon = ICONS[typeFamily(type)];
  return <Icon className="muted" style={{ width: 12, height: 12 }} aria-hidden />;
}
