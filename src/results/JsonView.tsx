import { Copy } from 'lucide-react';
import { type ReactNode, useCallback, useMemo } from 'react';
import { formatCount, plural } from '../common/wording.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { useCopy } from '../ui/useCopy.ts';
import type { RemoteResult } from '../worker/types.ts';
import { copyableRows, previewResponse, type ResponsePreview, responseText } from './responseText.ts';
import { useFetched } from './useFetched.ts';
import './JsonView.css';
import './views.css';

/** A string, which the end of a clipped line may cut short and a colon makes a key; or a bare value. */
const TOKEN = /("(?:[^"\\\n]|\\.)*"?:?|-?\d[\d.e+-]*|true|false|null)/;
/** Past this, colour costs more than it gives. */
const MOST_COLOURED_TOKENS = 20_000;

function classOf(token: string): string | undefined {
  if (token.startsWith('"')) return token.endsWith(':') ? undefined : 'value-string';
  return token === 'null' ? 'value-null' : 'value-number';
}

function coloured(text: string): ReactNode {
  const parts = text.split(TOKEN);
  if (parts.length > 2 * MOST_COLOURED_TOKENS) return text;
  return parts.map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className={classOf(part)}>
        {part}
      </span>
    ),
  );
}

function omissions({ rowCount, hasClippedRows }: ResponsePreview, total: number): string {
  const rows = rowCount < total && `Showing the first ${formatCount(rowCount)} of ${plural(total, 'row')}.`;
  const clipped = hasClippedRows && 'Long rows are cut short at “…”.';
  return [rows, clipped].filter(Boolean).join(' ');
}

/** The response that `POST /_plugins/_ppl` would give. */
export function JsonView({ result }: { readonly result: RemoteResult }): ReactNode {
  const { value: preview, error } = useFetched(useCallback(() => previewResponse(result), [result]));
  const code = useMemo(() => preview && coloured(preview.text), [preview]);
  const { message, copy } = useCopy();
  const omitted = preview && omissions(preview, result.total);
  const copiedRows = copyableRows(result);
  const copied = copiedRows < result.total ? `the first ${plural(copiedRows, 'row')}` : 'the response';

  return (
    <div className="stack">
      {error && <Banner tone="error">The response could not be fetched. {error.message} Run the query again.</Banner>}
      {omitted && <Banner tone="info">{omitted} The Table tab has everything.</Banner>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre className="json-text" tabIndex={0}>
        {code}
      </pre>
      <div className="view-footer bar">
        <span className="grow ellipsis muted" title={message}>
          <span role="status">{message}</span>
          {!message && 'The response of POST /_plugins/_ppl'}
        </span>
        <Button variant="quiet" icon={Copy} onClick={() => copy(copied, responseText(result))}>
          Copy {copied}
        </Button>
      </div>
    </div>
  );
}
