import type { ReactNode } from 'react';
import { Banner } from '../../ui/banner.tsx';
import { useStore } from '../../ui/store.ts';
import { DownloadDialog } from './download-dialog.tsx';
import type { LinkOpener } from './link-opener.ts';
/** Why a link could not be opened, or the question before its data is fetched. */
export function LinkStatus({ opener }: { readonly opener: LinkOpener }): ReactNode {
  const { problem, question } = useStore(opener);
  return (
    <>
      {problem && (
        <Banner tone="error" onDismiss={() => opener.dismissProblem()}>
          <strong>Nothing was opened.</strong> {problem}
        </Banner>
      )}
      {question && <DownloadDialog key={JSON.stringify(question.datasets)} question={question} />}
    </>
  );
}
