import type { ReactNode } from 'react';
import { listOf } from '../../common/wording.ts';
import { QueryError } from '../../controller/query-error.tsx';
import { Warnings } from '../../controller/warnings.tsx';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { LiveExample } from './live-example.ts';

export function Messages({ example }: { readonly example: LiveExample }): ReactNode {
  const { controller, editor } = example;
  const { asking, problem } = useStore(example);
  const { answer, failure } = useStore(controller.runner);
  if (asking) {
    return (
      <Banner tone="info" actions={<Button onClick={() => example.agree()}>Fetch the data</Button>}>
        This example reads data from {listOf(asking, 'and')}, which will see your IP address.
      </Banner>
    );
  }
  if (problem) {
    return (
      <Banner tone="error">
        <strong>This example cannot run. </strong>
        {problem.message}
      </Banner>
    );
  }
  if (failure) return <QueryError {...{ controller, editor, failure }} />;
  return answer && <Warnings {...{ controller, editor, answer }} />;
}
