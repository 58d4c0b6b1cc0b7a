import type { ReactNode } from 'react';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import { LoadStatus } from '../data/load-status.tsx';
import type { Playground } from '../playground.ts';
import { QueryError } from '../query/query-error.tsx';
import { Warnings } from './warnings.tsx';

/** Progress, errors, notices and warnings, in one place between the query and its result. */
export function Messages({ playground }: { readonly playground: Playground }): ReactNode {
  const { notice } = useStore(playground);
  const { phase, answer, failure } = useStore(playground.runner);

  function act(): void {
    playground.dismissNotice();
    notice?.action?.act();
  }

  return (
    <div className="output-messages">
      {failure && (
        <div className={phase === 'idle' ? undefined : 'leaves-late'}>
          <QueryError playground={playground} failure={failure} />
        </div>
      )}
      <LoadStatus playground={playground} />
      {notice && (
        <Banner
          tone={notice.tone}
          actions={notice.action && <Button onClick={act}>{notice.action.label}</Button>}
          onDismiss={() => playground.dismissNotice()}
        >
          {notice.text}
        </Banner>
      )}
      {answer && !failure && <Warnings playground={playground} answer={answer} />}
    </div>
  );
}
