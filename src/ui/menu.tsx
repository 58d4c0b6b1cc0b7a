import type { ReactNode } from 'react';
import { type Trigger, whenOpened } from './when-opened.tsx';
import './floating.css';

export interface MenuItem {
  readonly label: string;
  /** A second, quieter text, which is not read out. */
  readonly detail?: string;
  readonly disabled?: boolean;
  readonly act: () => unknown;
}

export interface MenuProps {
  readonly trigger: Trigger;
  readonly className: string;
  readonly align: 'start' | 'end';
  readonly groups: readonly { readonly heading?: string; readonly items: readonly MenuItem[] }[];
}

export const Menu: (props: MenuProps) => ReactNode = whenOpened(
  'menu',
  async () => (await import('./floating.tsx')).OpenMenu,
);
