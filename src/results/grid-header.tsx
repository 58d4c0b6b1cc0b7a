// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid cannot be laid out as a <table>
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active descendant
import type { ReactNode } from 'react';
import type { SchemaColumn } from '../engine/api.ts';
import type { ColumnChanges } from '../services/steps.ts';
import { typeFamily } from '../ui/type-family.ts';
import { clip } from './cell-text.ts';
import type { GridColumns } from './use-columns.ts';

interface GridHeaderProps {
  readonly schema: readonly SchemaColumn[];
  readonly columns: GridColumns;
  readonly changes?: ColumnChanges;
  readonly onFit: (column: number) => void;
}

export function GridHeader({ schema, columns, changes, onFit }: GridHeaderProps): ReactNode {
  return (
    <div role="rowgroup" className="grid-header" style={{ width: columns.totalWidth }}>
      <div role="row" aria-rowindex={1} className="grid-row">
        <div role="columnheader" aria-colindex={1} aria-label="Row number" className="grid-number">
          #
        </div>
        {columns.shown.map(({ index, start, size }) => {
          const { name, type } = schema[index];
          const change = (['added', 'changed'] as const).find((kind) => changes?.[kind].includes(name));
          const startResizing = columns.headers[index].getResizeHandler();
          return (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              className="grid-heading"
              aria-label={change && `${clip(name, 300)} ${type}, ${change}`}
              data-change={change}
              data-column={index}
              data-family={typeFamily(type)}
              style={{ left: start, width: size }}
            >
              <div className="grid-heading-name ellipsis" title={clip(name, 300)}>
                {clip(name, 300)}
              </div>
              <div className="grid-heading-type ellipsis">{type}</div>
              <div
                aria-hidden
                className="grid-resizer"
                title="Drag to resize, double-click to fit"
                data-resizing={columns.headers[index].column.getIsResizing() || undefined}
                onMouseDown={(event) => {
                  event.stopPropagation();
                  startResizing(event);
                }}
                onTouchStart={startResizing}
                onDoubleClick={() => onFit(index)}
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}
