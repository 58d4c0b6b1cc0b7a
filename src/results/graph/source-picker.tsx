import { ChevronDown, ChevronLeft, ChevronRight } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactNode, useCallback, useDeferredValue, useState } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import type { ChosenSource, SourceRow } from '../../engine/graph/picture.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { RemoteTraversal } from '../../worker/types.ts';
import { useFetched } from '../use-fetched.ts';
import { labelText } from './describe.ts';
import '../../ui/floating.css';
import '../../ui/inputs.css';

interface SourcePickerProps {
  readonly traversal: RemoteTraversal;
  readonly source: ChosenSource;
  readonly onChoose: (id: number) => void;
}

/** A row's number, such as `20`, or `20–22` if a later command made several rows of it. */
function rowNumbers({ position, span }: SourceRow): string {
  return formatCount(position + 1) + (span > 1 ? `–${formatCount(position + span)}` : '');
}

function RowName({ row: { label, start } }: { readonly row: SourceRow }): ReactNode {
  const [name, from] = [labelText(label), labelText(start)];
  return (
    <span className="grow ellipsis">
      {name} {from !== name && <span className="muted">from {from}</span>}
    </span>
  );
}

function Choices({ traversal, source, onChoose }: SourcePickerProps): ReactNode {
  const [text, setText] = useState('');
  const wanted = useDeferredValue(text);
  const { value, error } = useFetched(useCallback(() => traversal.ask('sources', wanted), [traversal, wanted]));
  const unlisted = value ? value.count - value.rows.length : 0;
  return (
    <>
      <input
        className="text-input"
        aria-label="Find a row"
        placeholder="Find a row"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {source.numbering === 'input' && (
        <p className="muted">These are the rows that graphLookup was given. Their numbers are not the table's.</p>
      )}
      {value?.rows.map((row) => (
        <Popover.Close
          key={row.id}
          className="graph-row"
          aria-current={row.id === source.id}
          onClick={() => onChoose(row.id)}
        >
          <span className="graph-row-number muted">{rowNumbers(row)}</span> <RowName row={row} />{' '}
          <span className="muted">{formatCount(row.reached)} found</span>
        </Popover.Close>
      ))}
      <p className="muted" role="status">
        {error?.message}
        {value?.count === 0 && 'No row matches. Try a name, a start value or a row number.'}
        {unlisted > 0 && `${plural(unlisted, 'more row')}. Type to find one.`}
      </p>
    </>
  );
}

export function SourcePicker(props: SourcePickerProps): ReactNode {
  const { source, onChoose } = props;
  const noun = source.numbering === 'input' ? 'Input row' : source.span > 1 ? 'Rows' : 'Row';
  const step = (id: number | undefined) => ({
    'aria-disabled': id === undefined,
    onClick: () => id !== undefined && onChoose(id),
  });
  return (
    <div className="graph-source">
      <Popover.Root>
        <Popover.Trigger asChild>
          <Button className="graph-source-button" title="Choose the source row">
            <span className="muted">
              {noun} {rowNumbers(source)}
              <span className="graph-roomy"> of {formatCount(source.count)}</span>
            </span>{' '}
            <RowName row={source} />
            <ChevronDown aria-hidden />
          </Button>
        </Popover.Trigger>
        <Popover.Content
          className="floating graph-sources"
          aria-label="Source rows"
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          <Choices {...props} />
        </Popover.Content>
      </Popover.Root>
      <IconButton icon={ChevronLeft} className="graph-roomy" label="Previous row" {...step(source.previous)} />
      <IconButton icon={ChevronRight} className="graph-roomy" label="Next row" {...step(source.next)} />
    </div>
  );
}
