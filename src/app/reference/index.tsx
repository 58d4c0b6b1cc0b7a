import { SearchX } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { plural } from '../../common/wording.ts';
import { topicOf } from '../../learn/reference.ts';
import type { ReferencePage } from '../../services/reference.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { linkTo } from '../guide/routes.ts';

interface PagesProps {
  readonly pages: readonly ReferencePage[];
}

const HEADINGS = { command: 'Commands', aggregate: 'Aggregates', function: 'Functions' };

const linkOf = (page: ReferencePage): string => linkTo('reference', topicOf(page));

export function Names({ pages }: PagesProps): ReactNode {
  return (
    <ul className="guide-links">
      {pages
        .toSorted((a, b) => (a.name < b.name ? -1 : 1))
        .map((page) => (
          <li key={page.name}>
            <a href={linkOf(page)} title={page.summary}>
              {page.name}
            </a>
          </li>
        ))}
    </ul>
  );
}

export function Index({ pages }: PagesProps): ReactNode {
  return Object.entries(HEADINGS).map(([kind, heading]) => {
    const ofKind = pages.filter((page) => page.kind === kind);
    return (
      <Fragment key={kind}>
        <h2 className="guide-title">{heading}</h2>
        {[...new Set(ofKind.map(({ family }) => family))].map((family) => (
          <div key={family}>
            <h3 className="guide-heading">{family}</h3>
            <Names pages={ofKind.filter((page) => page.family === family)} />
          </div>
        ))}
      </Fragment>
    );
  });
}

export function Found({ pages }: PagesProps): ReactNode {
  if (pages.length === 0) {
    return (
      <EmptyState icon={<SearchX aria-hidden />} title="Nothing matches">
        Try part of a name, or one word for what you want to do.
      </EmptyState>
    );
  }
  return (
    <div>
      <p className="guide-heading" role="status">
        {plural(pages.length, 'page')}
      </p>
      <ul aria-label="Found">
        {pages.map((page) => (
          <li key={topicOf(page)}>
            <a className="guide-row reference-row" href={linkOf(page)}>
              <code>{page.name}</code> <span className="reference-kind">{page.kind}</span>
              <div className="muted">{page.summary}</div>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}
