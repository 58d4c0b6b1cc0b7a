import { Copy, X } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { stringify } from '../common/json.ts';
import { formatCount } from '../common/wording.ts';
import { Banner } from '../ui/banner.tsx';
import { IconButton } from '../ui/button.tsx';
import { useCopy } from '../ui/use-copy.ts';
import type { Highlight, RemoteResult } from '../worker/types.ts';
import { fetchMatches } from './marks/match-cache.ts';
import type { RowMatches } from './marks/row-matches.ts';
import { useFetched } from './use-fetched.ts';
import { Members } from './value-tree.tsx';
import './row-detail.css';

interface RowDetailProps {
  readonly result: RemoteResult;
  readonly highlight: Highlight;
  readonly row: number;
  readonly onClose: () => void;
}

function HiddenMatches({ hidden }: Pick<RowMatches, 'hidden'>): ReactNode {
  const names = hidden.map(({ field }) => field);
  const values = hidden.map(({ value }) => value);
  return (
    <section className="hidden-matches" aria-label="Matches in other fields">
      <h3>Matches in other fields</h3>
      <Members names={names} values={values} marksOf={(index) => hidden[index].marks} depth={0} />
    </section>
  );
}

export function RowDetail({ result, highlight, row, onClose }: RowDetailProps): ReactNode {
  const { message, copy } = useCopy();
  const fetchRow = useCallback(async () => {
    const rows = { rowStart: row, rowEnd: row + 1 };
    const [[values], matches] = await Promise.all([result.cells(rows), fetchMatches(result, highlight, rows)]);
    return { row, names: result.schema.map(({ name }) => name), values, matches: matches.at(0) };
  }, [result, highlight, row]);
  const { value: shown, error } = useFetched(fetchRow);
  const matches = shown?.matches;

  async function rowJson(): Promise<string> {
    const { names, values } = await fetchRow();
    return stringify(Object.fromEntries(names.map((name, index) => [name, values[index]])));
  }

  return (
    <section className="row-detail stack" aria-label="Row detail">
      <div className="row-detail-bar bar">
        <h2>Row {formatCount((shown?.row ?? row) + 1)}</h2>
        <span className="grow ellipsis muted" role="status">
          {message}
        </span>
        <IconButton icon={Copy} label="Copy row" onClick={() => copy('as JSON', rowJson())} />
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      {error && <Banner tone="error">This row could not be fetched. {error.message}</Banner>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="row-detail-values" tabIndex={0}>
        {matches && matches.hidden.length > 0 && <HiddenMatches key={`hidden ${shown.row}`} hidden={matches.hidden} />}
        {shown && (
          <Members
            key={shown.row}
            names={shown.names}
            values={shown.values}
            marksOf={(index) => matches?.marks[index]}
            depth={0}
          />
        )}
      </div>
    </section>
  );
}
