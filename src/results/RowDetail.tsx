import { Copy, X } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { stringify } from '../common/json.ts';
import { formatCount } from '../common/wording.ts';
import { Banner } from '../ui/Banner.tsx';
import { IconButton } from '../ui/Button.tsx';
import { useCopy } from '../ui/useCopy.ts';
import type { RemoteResult } from '../worker/types.ts';
import { useFetched } from './useFetched.ts';
import { Members } from './ValueTree.tsx';
import './RowDetail.css';

interface RowDetailProps {
  readonly result: RemoteResult;
  readonly row: number;
  readonly onClose: () => void;
}

export function RowDetail({ result, row, onClose }: RowDetailProps): ReactNode {
  const { message, copy } = useCopy();
  const fetchRow = useCallback(async () => {
    const [values] = await result.cells({ rowStart: row, rowEnd: row + 1 });
    return { row, names: result.schema.map(({ name }) => name), values };
  }, [result, row]);
  const { value: shown, error } = useFetched(fetchRow);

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
        {shown && <Members key={shown.row} names={shown.names} values={shown.values} depth={0} />}
      </div>
    </section>
  );
}
