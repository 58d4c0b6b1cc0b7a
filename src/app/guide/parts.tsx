import { highlightCode } from '@lezer/highlight';
import { type LucideIcon, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { colours } from '../../editor/theme.ts';
import { parser } from '../../language/parser.ts';
import { IconButton } from '../../ui/button.tsx';
import { guide } from './guide.ts';

function close(): void {
  document.getElementById(`open-${guide.state.route?.section}`)?.focus();
  guide.close();
}

export function GuideBar({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <div className="guide-bar bar">
      {children}
      <IconButton icon={X} label="Close the panel" onClick={close} />
    </div>
  );
}

interface IconLinkProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly href: string;
}

export function IconLink({ icon: Icon, label, href }: IconLinkProps): ReactNode {
  return (
    <a className="button button-quiet button-icon" href={href} aria-label={label} title={label}>
      <Icon aria-hidden />
    </a>
  );
}

/** A query in the editor's colours. */
export function Query({ query, children }: { readonly query: string; readonly children?: ReactNode }): ReactNode {
  const pieces: ReactNode[] = [];
  const add = (text: string, className?: string): void => {
    pieces.push(
      <span key={pieces.length} className={className || undefined}>
        {text}
      </span>,
    );
  };
  highlightCode(query, parser.parse(query), colours, add, () => add('\n'));
  return (
    <div className="guide-code">
      <pre>{pieces}</pre>
      {children && <div className="guide-code-actions">{children}</div>}
    </div>
  );
}

/** A ref for what should take the focus when its page opens, since the link that led there has gone. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
}
