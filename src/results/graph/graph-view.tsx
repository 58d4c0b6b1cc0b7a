import type { ReactNode } from 'react';
import type { Fix } from '../../common/errors.ts';
import type { RemoteTraversal } from '../../worker/types.ts';
import type { GraphChoices } from '../../workspace/view-state.ts';
import { TraversalView } from './traversal-view.tsx';
import './graph-view.css';
import './controls.css';
import './side.css';

interface GraphViewProps {
  /** The query's traversals, of which there is at least one. */
  readonly traversals: readonly RemoteTraversal[];
  readonly choices: GraphChoices;
  readonly onChoose: (choices: GraphChoices) => void;
  /** Makes an edit to the query, and runs it. */
  readonly onEdit: (fix: Fix) => void;
}

export function GraphView({ traversals, choices, onChoose, onEdit }: GraphViewProps): ReactNode {
  const index = Math.min(choices.traversal ?? 0, traversals.length - 1);
  const traversal = traversals[index];
  const chooser = traversals.length > 1 && (
    <select
      aria-label="Traversal"
      value={index}
      onChange={({ target }) => onChoose({ traversal: Number(target.value) })}
    >
      {traversals.map(({ name, identity }, value) => (
        <option key={identity} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
  // The user's choices outlast a change of maxDepth, or of the commands that follow.
  return <TraversalView key={traversal.identity} {...{ traversal, chooser, choices, onChoose, onEdit }} />;
}
