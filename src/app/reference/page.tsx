import { Play } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { inCode, listOf } from '../../common/wording.ts';
import { exercises } from '../../learn/course/index.ts';
import { topicOf } from '../../learn/reference.ts';
import type { ReferenceItem, ReferencePage } from '../../services/reference.ts';
import { Button } from '../../ui/button.tsx';
import { Prose } from '../../ui/prose.tsx';
import { Query, takeFocus } from '../guide/parts.tsx';
import { linkTo } from '../guide/routes.ts';
import { SampleNotice } from '../guide/sample-notice.tsx';
import type { Playground } from '../playground.ts';
import { Names } from './index.tsx';

const TAB_TITLE = 'Example';

/** Examples share one tab, until the user edits it. */
function runExample(playground: Playground, query: string): void {
  const { tabs } = playground;
  const spare = tabs.state.tabs.find(({ title, edited }) => title === TAB_TITLE && !edited);

  if (spare) {
    tabs.select(spare);
    tabs.offer(query, {});
  } else void tabs.open(query, { title: TAB_TITLE });
}

function Section({ heading, children }: { readonly heading: string; readonly children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="guide-heading">{heading}</h3>
      {children}
    </div>
  );
}

function Terms({
  heading,
  terms = [],
}: {
  readonly heading: string;
  readonly terms?: readonly ReferenceItem[];
}): ReactNode {
  if (terms.length === 0) return null;
  return (
    <Section heading={heading}>
      <dl className="reference-terms">
        {terms.map(({ name, usage, summary, since }) => (
          <Fragment key={name}>
            <dt>
              <code>{usage}</code>
            </dt>
            <dd>
              {summary} {since && <span className="muted">Since {since}.</span>}
            </dd>
          </Fragment>
        ))}
      </dl>
    </Section>
  );
}

interface PageProps {
  readonly playground: Playground;
  readonly page: ReferencePage;
  readonly pages: readonly ReferencePage[];
}

export function Page({ playground, page, pages }: PageProps): ReactNode {
  const { kind, family, name, forms, summary, examples, notes = [] } = page;
  const related = pages.filter((other) => other !== page && other.kind === kind && other.family === family);
  const lessons = exercises.filter(({ topics }) => topics[0] === topicOf(page));
  return (
    <>
      <h2 ref={takeFocus} className="guide-title" tabIndex={-1}>
        <span className="reference-name">{name}</span> <span className="reference-kind">{kind}</span>
      </h2>
      <SampleNotice playground={playground} query={examples.map(({ query }) => query).join('\n')} />
      <p>
        {summary} <span className="muted">Since OpenSearch {page.since}.</span>
      </p>
      <div className="guide-code">
        {forms.map((form) => (
          <pre key={form}>{form}</pre>
        ))}
      </div>
      {page.aliases.length > 0 && (
        <p>
          Also written <Prose text={listOf(page.aliases.map(inCode), 'or')} />.
        </p>
      )}
      {notes.map((note) => (
        <p key={note}>
          <Prose text={note} />
        </p>
      ))}
      <Section heading={examples.length > 1 ? 'Examples' : 'Example'}>
        {examples.map(({ query, value }) => (
          <Query key={query} query={query}>
            {value && <code className="grow muted">→ {value}</code>}
            <Button variant="quiet" icon={Play} onClick={() => runExample(playground, query)}>
              Try it
            </Button>
          </Query>
        ))}
      </Section>
      <Terms heading="Options" terms={page.options} />
      <Terms heading="Its own functions" terms={page.calls} />
      {(page.onCluster || page.differences.length > 0) && (
        <Section heading="On a cluster">
          <ul className="reference-differences">
            {page.onCluster && (
              <li>
                <Prose text={page.onCluster} />
              </li>
            )}
            {page.differences.map(({ id, text }) => (
              <li key={id}>
                <Prose text={text} /> <span className="muted">({id})</span>
              </li>
            ))}
          </ul>
        </Section>
      )}
      {lessons.length > 0 && (
        <Section heading="In the course">
          {lessons.map(({ id, title }) => (
            <a key={id} className="guide-row reference-lesson" href={linkTo('learn', id)}>
              {title}
            </a>
          ))}
        </Section>
      )}
      {related.length > 0 && (
        <Section heading="See also">
          <Names pages={related} />
        </Section>
      )}
    </>
  );
}
