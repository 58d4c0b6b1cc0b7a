import { ChevronRight, Download, Eye, SlidersHorizontal, Trash2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import { IconButton } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { TypeIcon } from '../../ui/type-icon.tsx';
import { listedType } from './listed-type.ts';
import type { TreeRow } from './tree-rows.ts';

const INDENT = 14;
const DEEPEST_INDENT = 8;

interface TreeItemProps {
  readonly id: string;
  readonly row: TreeRow;
  readonly top: number;
  readonly active: boolean;
  readonly onClick: () => void;
  readonly onPreview: () => void;
  readonly onHover: () => void;
  readonly onDetails?: () => void;
  readonly onRemove?: () => void;
  /** Fetches a sample of an index, or the values of one of its fields. */
  readonly onFetch?: () => void;
}

function alone(action: () => void): (event: MouseEvent) => void {
  return (event) => {
    event.stopPropagation();
    action();
  };
}

export function TreeItem({
  id,
  row,
  top,
  active,
  onClick,
  onPreview,
  onHover,
  onDetails,
  onRemove,
  onFetch,
}: TreeItemProps): ReactNode {
  const { field, dataset, label, level } = row;
  const { rowCount, isSample, fileName = 'on the cluster' } = dataset;
  const type = field && listedType(field, dataset);
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree holds the focus and names its active descendant
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree hears the keys
    <div
      id={id}
      role="treeitem"
      aria-label={`${label}, ${type ?? (rowCount === undefined ? 'index' : plural(rowCount, 'row'))}`}
      aria-level={level}
      aria-expanded={row.field ? undefined : row.open}
      aria-selected={active}
      className={`tree-item ${field ? 'tree-field' : 'tree-dataset'}`}
      title={field ? undefined : `${label}: ${isSample ? 'sample data' : fileName}`}
      style={{ top, paddingLeft: 6 + Math.min(level - 1, DEEPEST_INDENT) * INDENT }}
      onClick={onClick}
      onMouseEnter={onHover}
    >
      {field ? <TypeIcon type={field.type} /> : <ChevronRight className="tree-chevron" aria-hidden />}
      <span className="tree-label grow ellipsis">{label}</span>
      {field && onFetch && (
        <span className="tree-actions">
          <IconButton icon={Eye} label="Show values" tabIndex={-1} onClick={alone(onFetch)} />
        </span>
      )}
      {!field && (
        <span className="tree-actions">
          <IconButton icon={Eye} label="Preview" tabIndex={-1} onClick={alone(onPreview)} />
          {onFetch && <IconButton icon={Download} label="Copy a sample" tabIndex={-1} onClick={alone(onFetch)} />}
          {onDetails && <IconButton icon={SlidersHorizontal} label="Edit" tabIndex={-1} onClick={alone(onDetails)} />}
          {onRemove && <IconButton icon={Trash2} label="Remove" tabIndex={-1} onClick={firstClickOnly(onRemove)} />}
        </span>
      )}
      <span className="tree-note">{type ?? (rowCount !== undefined && formatCount(rowCount))}</span>
    </div>
  );
}
