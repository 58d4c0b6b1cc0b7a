import type { ReactNode } from 'react';
import type { Link } from '../../workspace/link/format.ts';
import { CopyField } from './copy-field.tsx';
import { frameSnippet, scriptSnippet } from './snippets.ts';

/** Offers the snippets that embed a link. They stay empty while the link is being written. */
export function Embeds({ link, fragment }: { readonly link: Link; readonly fragment?: string }): ReactNode {
  const site = location.origin + location.pathname;
  return (
    <div className="dialog-group">
      <h3>A live example for your own page</h3>
      <CopyField
        label="Script tag"
        what="the script tag"
        rows={4}
        text={fragment ? scriptSnippet(site, link, fragment) : ''}
        note="One script serves every example on a page, and follows that page’s theme."
      />
      <CopyField
        label="Iframe"
        what="the iframe"
        rows={2}
        text={fragment ? frameSnippet(site, fragment) : ''}
        note="For a page that allows no scripts from elsewhere."
      />
    </div>
  );
}
