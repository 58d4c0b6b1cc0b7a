import { ChevronsRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import type { Picture } from '../../engine/graph/picture.ts';
import { Button } from '../../ui/button.tsx';

interface FooterProps {
  /** The replay's controls. */
  readonly children: ReactNode;
  readonly picture: Picture;
  readonly maxDepth: number;
  readonly onMore: () => void;
  readonly onDeeper: () => void;
}

function whyNothing({ nodes, labels }: Picture): string {
  if (nodes.length === 0) return 'There was no value to start from.';
  if (nodes.some(({ stoppedBy }) => stoppedBy)) return 'Every document that matches the start was stopped.';
  return labels.every((label) => label === null)
    ? 'The start value is null, which matches no document.'
    : "No document has the start value in the edge's second field.";
}

function outcomeOf(picture: Picture, maxDepth: number): string {
  const { reached, beyondMaxDepth, hidden, edgesCut, nodes } = picture;
  const sentences = [
    reached === 0 ? whyNothing(picture) : `${plural(reached, 'document')} reached.`,
    beyondMaxDepth > 0 && `${formatCount(beyondMaxDepth)} more past maxDepth=${maxDepth}.`,
    hidden > 0 && `The nearest ${formatCount(nodes.length)} nodes are drawn, and ${formatCount(hidden)} hidden.`,
    edgesCut && 'Some edges that the search did not follow are not drawn.',
  ];
  return sentences.filter(Boolean).join(' ');
}

export function Footer({ children, picture, maxDepth, onMore, onDeeper }: FooterProps): ReactNode {
  return (
    <div className="graph-footer view-controls">
      {children}
      <p className="graph-outcome muted" role="status">
        {outcomeOf(picture, maxDepth)}
      </p>
      {picture.hidden > 0 && <Button onClick={onMore}>Draw more</Button>}
      {(picture.beyondMaxDepth > 0 || picture.mayGoDeeper) && (
        <Button
          variant="primary"
          icon={ChevronsRight}
          title={`Set maxDepth=${maxDepth + 1} and run`}
          onClick={onDeeper}
        >
          Go deeper
        </Button>
      )}
    </div>
  );
}
