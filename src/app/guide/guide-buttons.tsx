import { BookOpen, GraduationCap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import { guide } from './guide.ts';

const BUTTONS = [
  ['learn', 'Learn', GraduationCap],
  ['reference', 'Reference', BookOpen],
] as const;

export function GuideButtons(): ReactNode {
  const { route } = useStore(guide);
  return BUTTONS.map(([section, label, icon]) => (
    <Button
      key={section}
      id={`open-${section}`}
      variant="quiet"
      icon={icon}
      aria-pressed={route?.section === section}
      onClick={() => guide.toggle(section)}
    >
      <span className={section === 'learn' ? 'header-last-label' : 'header-label'}>{label}</span>
    </Button>
  ));
}
