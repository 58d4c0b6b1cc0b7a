import { ArrowRight, CircleCheck } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { quoted } from '../../common/wording.ts';
import type { Exercise } from '../../learn/course/exercise.ts';
import { chapters, exercises } from '../../learn/course/index.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { GuideBar, takeFocus } from '../guide/parts.tsx';
import { linkTo } from '../guide/routes.ts';
import type { Playground } from '../playground.ts';
import { startOver, useSolved } from './progress.ts';

interface ContentsProps {
  readonly playground: Playground;
  /** What a link asked for, if there is no such exercise. */
  readonly unknown: string;
}

export function Contents({ playground, unknown }: ContentsProps): ReactNode {
  const solved = useSolved(playground.workspace);
  const next = exercises.find((exercise) => !solved.has(exercise));

  const body = useRef<HTMLDivElement>(null);

  function forget(): void {
    // The button is about to go, and would take the focus with it.
    body.current?.querySelector('h3')?.focus();
    startOver(playground);
  }

  const row = (exercise: Exercise): ReactNode => (
    <li key={exercise.id}>
      <a className="guide-row course-row" href={linkTo('learn', exercise.id)}>
        <span className="course-number muted">{exercises.indexOf(exercise) + 1}</span>{' '}
        <span className="grow">{exercise.title}</span>
        {solved.has(exercise) && <CircleCheck className="course-tick" role="img" aria-label="solved" />}
      </a>
    </li>
  );

  return (
    <>
      <GuideBar>
        <h2 className="grow">Learn PPL</h2>
        {solved.size > 0 && (
          <Button variant="quiet" onClick={forget}>
            Start over
          </Button>
        )}
      </GuideBar>
      <div ref={body} className="guide-body">
        {unknown && <Banner tone="warning">There is no exercise {quoted(unknown)}. Pick one below.</Banner>}
        <h3 ref={takeFocus} className="guide-title" tabIndex={-1}>
          Track down an outage
        </h3>
        <p>
          {next
            ? 'A web shop went down, and its logs say why. Each exercise teaches one idea in a minute or two, and any query that gives the right rows passes.'
            : 'You have solved every exercise. Drop a file of your own on the page, and keep the Reference at hand.'}
        </p>
        <div className="course-progress">
          <progress aria-label="Solved" value={solved.size} max={exercises.length} />
          <span className="muted">
            {solved.size} of {exercises.length}
          </span>
          {next && (
            <a className="button button-primary" href={linkTo('learn', next.id)}>
              {solved.size > 0 ? 'Continue' : 'Start'}
              <ArrowRight aria-hidden />
            </a>
          )}
        </div>
        {chapters.map((chapter) => (
          <div key={chapter.title}>
            <h4 className="guide-heading">{chapter.title}</h4>
            <ol>{chapter.exercises.map(row)}</ol>
          </div>
        ))}
      </div>
    </>
  );
}
