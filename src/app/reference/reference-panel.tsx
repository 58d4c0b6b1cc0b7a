import { ChevronLeft } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { toPplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { findPage, searchPages, topicOf } from '../../learn/reference.ts';
import type { ReferencePage } from '../../services/reference.ts';
import { Banner } from '../../ui/banner.tsx';
import { SearchBox } from '../../ui/search-box.tsx';
import { Waiting } from '../../ui/waiting.tsx';
import { GuideBar, IconLink } from '../guide/parts.tsx';
import { linkTo } from '../guide/routes.ts';
import type { Playground } from '../playground.ts';
import { Found, Index } from './index.tsx';
import { Page } from './page.tsx';
import './reference-panel.css';

interface ReferencePanelProps {
  readonly playground: Playground;
  readonly page: string;
}

export function ReferencePanel({ playground, page: topic }: ReferencePanelProps): ReactNode {
  const [pages, setPages] = useState<readonly ReferencePage[]>();
  const [failure, setFailure] = useState<string>();
  const [text, setText] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const page = pages && findPage(pages, topic);
  const found = pages && text.trim() ? searchPages(pages, text) : undefined;

  useEffect(() => {
    playground.client.reference().then(setPages, (error) => setFailure(toPplError(error).message));
  }, [playground]);

  useEffect(() => {
    // On a touch screen, the keyboard would cover the list.
    if (!topic && !matchMedia('(pointer: coarse)').matches) input.current?.focus();
  }, [topic]);

  function search(typed: string): void {
    setText(typed);
    if (topic) location.hash = linkTo('reference');
  }

  function openBest({ key }: KeyboardEvent): void {
    if (key === 'Enter' && found?.length) location.hash = linkTo('reference', topicOf(found[0]));
  }

  function content(): ReactNode {
    if (failure) return <Banner tone="error">The reference could not be read, so reload the page. {failure}</Banner>;
    if (page) return <Page playground={playground} page={page} pages={pages} />;
    if (!pages) {
      return <Waiting title="Opening the reference" />;
    }
    return (
      <>
        {topic && <Banner tone="warning">There is no page {quoted(topic)}. Search, or pick one below.</Banner>}
        {found ? <Found pages={found} /> : <Index pages={pages} />}
      </>
    );
  }

  return (
    <>
      <GuideBar>
        {page && <IconLink icon={ChevronLeft} label="Back to the list" href={linkTo('reference')} />}
        <SearchBox
          className="reference-search grow"
          ref={input}
          aria-label="Search the reference"
          placeholder="Find a command or function"
          value={text}
          onChange={(event) => search(event.target.value)}
          onKeyDown={openBest}
        />
      </GuideBar>
      <div key={topic} className="guide-body">
        {content()}
      </div>
    </>
  );
}
