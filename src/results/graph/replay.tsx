import { Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { START_DEPTH } from '../../engine/graph/picture.ts';
import { IconButton } from '../../ui/button.tsx';
import { depthColour, depthName } from './describe.ts';

const STEP_MILLISECONDS = 750;
const MAX_MILLISECONDS = 9000;

interface ReplayProps {
  readonly level: number;
  readonly deepest: number;
  /** Called with the depth to show, or with undefined for the whole search. */
  readonly onLevel: (level: number | undefined) => void;
}

export function Replay({ level, deepest, onLevel }: ReplayProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    if (level >= deepest) return setPlaying(false);
    const delay = Math.min(STEP_MILLISECONDS, MAX_MILLISECONDS / (deepest + 1));
    const timer = setTimeout(() => onLevel(level + 1 < deepest ? level + 1 : undefined), delay);
    return () => clearTimeout(timer);
  }, [playing, level, deepest, onLevel]);

  function toggle(): void {
    if (!playing && level >= deepest) onLevel(START_DEPTH);
    setPlaying(!playing);
  }

  function slide(to: number): void {
    setPlaying(false);
    onLevel(to < deepest ? to : undefined);
  }

  const stops = [0, 0.33, 0.67, 1].map((share) => depthColour(Math.max(0, share * deepest), deepest));
  return (
    <div className="graph-replay">
      <IconButton icon={playing ? Pause : Play} label={playing ? 'Pause' : 'Replay the search'} onClick={toggle} />
      <input
        type="range"
        aria-label="Depth"
        aria-valuetext={depthName(level)}
        min={START_DEPTH}
        max={deepest}
        value={level}
        style={{ backgroundImage: `linear-gradient(to right, ${stops.join(', ')})` }}
        onChange={({ target }) => slide(target.valueAsNumber)}
      />
      <span aria-hidden>{depthName(level)}</span>
    </div>
  );
}
