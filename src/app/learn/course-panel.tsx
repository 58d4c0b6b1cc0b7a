import type { ReactNode } from 'react';
import { exercises } from '../../learn/course/index.ts';
import type { Playground } from '../playground.ts';
import { Contents } from './contents.tsx';
import { Lesson } from './lesson.tsx';
import './course-panel.css';

interface CoursePanelProps {
  readonly playground: Playground;
  readonly page: string;
}

export function CoursePanel({ playground, page }: CoursePanelProps): ReactNode {
  const exercise = exercises.find(({ id }) => id === page);
  return exercise ? (
    <Lesson key={page} playground={playground} exercise={exercise} />
  ) : (
    <Contents playground={playground} unknown={page} />
  );
}
