import { ArrowRight, Check, ChevronLeft, ChevronRight, CircleCheck, List } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Exercise } from '../../learn/course/exercise.ts';
import { exercises } from '../../learn/course/index.ts';
import { Button } from '../../ui/button.tsx';
import { Prose } from '../../ui/prose.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import { GuideBar, IconLink, Query, takeFocus } from '../guide/parts.tsx';
import { linkTo } from '../guide/routes.ts';
import { SampleNotice } from '../guide/sample-notice.tsx';
import type { Playground } from '../playground.ts';
import { useActiveQuery } from '../tabs/use-active-tab.ts';
import { useSetting } from '../workspace/setting.ts';
import { Attempt } from './attempt.ts';
import { Feedback } from './feedback.tsx';
import { answerTo } from './progress.ts';

interface LessonProps {
  readonly playground: Playground;
  readonly exercise: Exercise;
}

export function Lesson({ playground, exercise }: LessonProps): ReactNode {
  const [attempt] = useState(() => new Attempt(playground, exercise));
  const { checked, isChecking } = useStore(attempt);
  const query = useActiveQuery(playground);
  const answer = useSetting(playground.workspace, answerTo(exercise));
  const index = exercises.indexOf(exercise);
  const [previous, next] = [exercises[index - 1], exercises[index + 1]];
  const isRight = answer !== '' && answer === query;
  const verdict = isRight ? ({ kind: 'right' } as const) : checked?.verdict;

  useEffect(() => {
    const leaving = new AbortController();
    void attempt.begin(leaving.signal);
    return () => leaving.abort();
  }, [attempt]);

  function goOn(): void {
    location.hash = linkTo('learn', next?.id);
  }

  return (
    <>
      <GuideBar>
        <IconLink icon={List} label="All exercises" href={linkTo('learn')} />
        <span className="course-place grow muted">
          {index + 1} of {exercises.length}
          {answer && <CircleCheck className="course-tick" role="img" aria-label="solved" />}
        </span>
        {previous && <IconLink icon={ChevronLeft} label="Previous exercise" href={linkTo('learn', previous.id)} />}
        {next && <IconLink icon={ChevronRight} label="Next exercise" href={linkTo('learn', next.id)} />}
      </GuideBar>
      <div className="guide-body">
        <h2 ref={takeFocus} className="guide-title" tabIndex={-1}>
          {exercise.title}
        </h2>
        <SampleNotice playground={playground} query={exercise.solution} />
        <p>
          <Prose text={exercise.teaching} />
        </p>
        <Query query={exercise.example} />
        <div className="course-task">
          <h3>Your turn</h3>
          <p>
            <Prose text={exercise.task} />
          </p>
          <div role="status">
            {verdict && (
              <Feedback exercise={exercise} verdict={verdict} isStale={!isRight && checked?.query !== query} />
            )}
          </div>
          <div className="course-actions">
            {/* One button, so that the focus stays when Check becomes Next. */}
            <Button variant="primary" onClick={isRight ? goOn : () => attempt.submit()}>
              {!isRight && <Check aria-hidden />}
              {isRight ? (next ? 'Next' : 'Finish') : 'Check'}
              {isRight && <ArrowRight aria-hidden />}
            </Button>
            <span className="grow">
              {isChecking && (
                <span className="course-place appears-late muted">
                  <Spinner />
                  Checking…
                </span>
              )}
            </span>
            <Button
              variant="quiet"
              title="Bring back the starting query"
              onClick={() => attempt.offer(exercise.starter)}
            >
              Reset
            </Button>
          </div>
        </div>
        <div>
          <details className="course-help">
            <summary>Hint</summary>
            <p>
              <Prose text={exercise.hint} />
            </p>
          </details>
          <details className="course-help">
            <summary>Solution</summary>
            <Query query={exercise.solution}>
              <Button variant="quiet" onClick={() => attempt.offer(exercise.solution)}>
                Put it in the editor
              </Button>
            </Query>
          </details>
        </div>
        <div>
          <h3 className="guide-heading">In the reference</h3>
          <ul className="guide-links">
            {exercise.topics.map((topic) => (
              <li key={topic}>
                <a href={linkTo('reference', topic)}>{topic.split('/')[1]}</a>
              </li>
            ))}
          </ul>
        </div>
      </div>
    </>
  );
}
