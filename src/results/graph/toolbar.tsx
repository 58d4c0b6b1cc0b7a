import { List, Network, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Picture } from '../../engine/graph/picture.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { LayoutName } from './layout.ts';
import '../controls.css';

const LAYOUT_CHOICES = [
  { name: 'layers', title: 'Layers', icon: Network },
  { name: 'force', title: 'Force', icon: Waypoints },
] as const;

interface ToolbarProps {
  /** The controls that choose the traversal and its source row. */
  readonly children: ReactNode;
  readonly picture: Picture;
  readonly layout: LayoutName;
  readonly listed: boolean;
  readonly onLabelField: (name: string) => void;
  readonly onLayout: (layout: LayoutName) => void;
  readonly onListed: (listed: boolean) => void;
}

export function Toolbar({
  children,
  picture,
  layout,
  listed,
  onLabelField,
  onLayout,
  onListed,
}: ToolbarProps): ReactNode {
  return (
    <div className="graph-toolbar view-controls bar">
      <div className="graph-choice grow">{children}</div>
      <span className="graph-roomy muted" aria-hidden>
        Label
      </span>
      <select aria-label="Label field" value={picture.labelField} onChange={({ target }) => onLabelField(target.value)}>
        {picture.fields.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <div className="graph-layouts">
        {LAYOUT_CHOICES.map(({ name, title, icon }) => (
          <Button
            key={name}
            variant="quiet"
            icon={icon}
            aria-label={`${title} layout`}
            aria-pressed={name === layout}
            onClick={() => onLayout(name)}
          >
            <span className="graph-roomy">{title}</span>
          </Button>
        ))}
      </div>
      <IconButton icon={List} label="List of nodes" aria-pressed={listed} onClick={() => onListed(!listed)} />
    </div>
  );
}
