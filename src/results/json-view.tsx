import { Copy } from 'lucide-react';
import { type ReactNode, useCallback, useMemo } from 'react';
import { formatCount, plural } from '../common/wording.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { useCopy } from '../ui/use-copy.ts';
import type { Highlight, RemoteResult } from '../worker/types.ts';
import { previewResponse, type ResponsePreview, requestText, responseText, responseTo } from './response-text.ts';
import { useFetched } from './use-fetched.ts';
import './json-view.css';
import './views.css';

/**
 * Matches a JSON token to colour: a string (perhaps clipped, or followed by a colon as a key), a number or a keyword.
 */
const TOKEN = /("(?:[^"\\\n]|\\.)*"?:?|-?\d[\d.e+-]*|true|false|null)/;
/** The maximum number of tokens to colour. Each is an element, so longer text is shown plain. */
const MAX_COLOURED_TOKENS = 20_000;

function classOf(token: string): string | undefined {
  if (token.startsWith('"')) return token.endsWith(':') ? undefined : 'value-string';
  return token === 'null' ? 'value-null' : 'value-number';
}

function coloured(text: string): ReactNode {
  const parts = text.split(TOKEN);
  if (parts.length > 2 * MAX_COLOURED_TOKENS) return text;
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

interface JsonViewProps {
  readonly result: RemoteResult;
  readonly query: string;
  readonly highlight: Highlight;
}

/** Shows the request to `POST /_plugins/_ppl`, and the response that it would get. */
export function JsonView({ result, query, highlight }: JsonViewProps): ReactNode {
  const fetchPreview = useCallback(() => responseTo(result, highlight).then(previewResponse), [result, highlight]);
  const { value: preview, error } = useFetched(fetchPreview);
  const request = requestText(query, highlight);
  const code = useMemo(() => preview && coloured(preview.text), [preview]);
  const { message, copy } = useCopy();
  const omitted = preview && omissions(preview, result.total);
  const copiedRows = preview?.copyableRows ?? result.total;
  const copied = copiedRows < result.total ? `the first ${plural(copiedRows, 'row')}` : 'the response';

  return (
    <div className="stack">
      {error && <Banner tone="error">The response could not be fetched. {error.message} Run the query again.</Banner>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="json-text" tabIndex={0}>
        <section aria-label="Request">
          <h2>
            Request <code>POST /_plugins/_ppl</code>
          </h2>
          <code className="json-request">{coloured(request)}</code>
        </section>
        <section aria-label="Response">
          <h2>Response</h2>
          {omitted && <p className="json-omitted muted">{omitted} The Table tab and Export have everything.</p>}
          <pre>{code}</pre>
        </section>
      </div>
      <div className="view-footer bar">
        <span className="grow ellipsis muted" title={message}>
          <span role="status">{message}</span>
        </span>
        <Button variant="quiet" icon={Copy} onClick={() => copy('the request', Promise.resolve(request))}>
          Copy the request
        </Button>
        <Button
          variant="quiet"
          icon={Copy}
          onClick={() => copy(copied, responseTo(result, highlight).then(responseText))}
        >
          Copy {copied}
        </Button>
      </div>
    </div>
  );
}
