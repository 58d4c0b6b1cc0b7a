import { ChevronDown, ChevronLeft, ChevronRight } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactNode, useCallback, useDeferredValue, useState } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import type { Picture, SourceRow } from '../../engine/graph/picture.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { RemoteTraversal } from '../../worker/types.ts';
import { useFetched } from '../use-fetched.ts';
import { labelText } from './describe.ts';
import '../../ui/floating.css';
import '../../ui/inputs.css';

interface SourcePickerProps {
  readonly traversal: RemoteTraversal;
  readonly source: NonNullable<Picture['source']>;
  readonly onChoose: (id: number) => void;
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
      {value?.rows.map((row) => (
        <Popover.Close
          key={row.id}
          className="graph-row"
          aria-current={row.id === source.id}
          onClick={() => onChoose(row.id)}
        >
          <span className="graph-row-number muted">{formatCount(row.position + 1)}</span> <RowName row={row} />{' '}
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
              Row {formatCount(source.position + 1)}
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
