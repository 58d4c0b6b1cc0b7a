import type { ReactNode } from 'react';
import { CoursePanel } from '../learn/course-panel.tsx';
import type { Playground } from '../playground.ts';
import { ReferencePanel } from '../reference/reference-panel.tsx';
import type { Route } from './routes.ts';
import './guide-panel.css';

interface GuidePanelProps {
  readonly playground: Playground;
  readonly route: Route;
}

export function GuidePanel({ playground, route: { section, page } }: GuidePanelProps): ReactNode {
  const Content = section === 'learn' ? CoursePanel : ReferencePanel;
  return (
    <section className="guide stack" aria-label={section === 'learn' ? 'Course' : 'Reference'}>
      <Content playground={playground} page={page} />
    </section>
  );
}
