import type { ReactNode } from 'react';
import { listOf } from '../../common/wording.ts';
import { positionOf } from '../../editor/position.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { LiveExample } from './live-example.ts';

export function Messages({ example }: { readonly example: LiveExample }): ReactNode {
  const { asking, failure, answer, query } = useStore(example);
  if (asking) {
    return (
      <Banner tone="info" actions={<Button onClick={() => example.agree()}>Fetch the data</Button>}>
        This example reads data from {listOf(asking, 'and')}, which will see your IP address.
      </Banner>
    );
  }
  if (!failure) {
    return answer?.cache.result.warnings.map(({ code, message }) => (
      <Banner key={code + message} tone="warning">
        {message}
      </Banner>
    ));
  }
  const { from, fix, message } = failure.error;
  const place = failure.query !== undefined && from !== undefined && positionOf(failure.query, from);
  const action = fix && failure.query === query && <Button onClick={() => example.edit(query, fix)}>Apply fix</Button>;
  return (
    <Banner tone="error" actions={action}>
      {failure.query === undefined && <strong>This example cannot run. </strong>}
      {place && <strong>{`Line ${place.line}, column ${place.column} `}</strong>}
      {message}
    </Banner>
  );
}
