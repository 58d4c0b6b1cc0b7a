import { X } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { listOf, plural } from '../../common/wording.ts';
import type { Picture, TraceEdge, TraceNode } from '../../engine/graph/picture.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import type { RemoteTraversal } from '../../worker/types.ts';
import { useFetched } from '../use-fetched.ts';
import { Members } from '../value-tree.tsx';
import { CLUSTER_OMITS, labelText, REASONS, statusOf } from './describe.ts';
import { Swatch } from './legend.tsx';
import '../row-detail.css';

interface NodeDetailProps {
  readonly traversal: RemoteTraversal;
  readonly picture: Picture;
  readonly node: TraceNode;
  readonly onExpand: () => void;
  readonly onClose: () => void;
}

function Fields({ traversal, id }: { readonly traversal: RemoteTraversal; readonly id: number }): ReactNode {
  const { value, error } = useFetched(useCallback(() => traversal.ask('document', id), [traversal, id]));
  if (error) return <Banner tone="error">This document could not be fetched. {error.message}</Banner>;
  return value && <Members names={Object.keys(value)} values={Object.values(value)} depth={0} />;
}

function describeNode(node: TraceNode, { edges, hidden }: Picture, nameOf: (id: number) => string): string {
  const outgoing = edges.filter(({ source, undirected }) => source === node.id && !undirected);
  const names = (some: readonly TraceEdge[]): string =>
    listOf(
      some.map(({ target }) => nameOf(target)),
      'and',
      6,
    );
  const closing = outgoing.filter(({ closesCycle }) => closesCycle);
  const sentences = [
    node.id < 0 && (outgoing.length + hidden > 0 ? 'A start value.' : 'This start value matches no document.'),
    node.stoppedBy && REASONS[node.stoppedBy].long,
    outgoing.length > 0 && `Leads to ${names(outgoing)}.`,
    closing.length > 0 && `Closes a cycle at ${names(closing)}.`,
    node.clusterOmits && CLUSTER_OMITS.long,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function NodeDetail({ traversal, picture, node, onExpand, onClose }: NodeDetailProps): ReactNode {
  const indexById = new Map(picture.nodes.map(({ id }, index) => [id, index]));
  const nameOf = (id: number): string => labelText(picture.labels[indexById.get(id) ?? 0]);
  return (
    <section className="graph-detail" aria-label="Node detail">
      <div className="graph-detail-bar bar">
        <Swatch node={node} deepest={picture.deepest} />
        <h2 className="ellipsis">{nameOf(node.id)}</h2>
        <span className="grow ellipsis muted">{statusOf(node)}</span>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="row-detail-values" tabIndex={0}>
        <p className="graph-story muted">{describeNode(node, picture, nameOf)}</p>
        {node.hidden > 0 && <Button onClick={onExpand}>Expand: {plural(node.hidden, 'hidden neighbour')}</Button>}
        {node.id >= 0 && <Fields traversal={traversal} id={node.id} />}
      </div>
    </section>
  );
}
