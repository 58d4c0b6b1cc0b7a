import type { ReactNode } from 'react';
import { type Trigger, whenOpened } from './when-opened.tsx';
import './floating.css';

export interface PopoverProps {
  readonly trigger: Trigger;
  readonly title: string;
  readonly children: ReactNode;
}

export const Popover: (props: PopoverProps) => ReactNode = whenOpened(
  'dialog',
  async () => (await import('./floating.tsx')).OpenPopover,
);
