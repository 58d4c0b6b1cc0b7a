import { ImageDown, Minus, Plus, Scan } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { describePicture } from './describe.ts';
import { GraphScene, type Showing } from './graph-scene.ts';

const ZOOM_STEP = 1.6;
const PAN_PIXELS = 60;

const KEYS = new Map<string, (stage: GraphScene) => void>([
  ['ArrowLeft', (stage) => stage.camera.panBy(PAN_PIXELS, 0)],
  ['ArrowRight', (stage) => stage.camera.panBy(-PAN_PIXELS, 0)],
  ['ArrowUp', (stage) => stage.camera.panBy(0, PAN_PIXELS)],
  ['ArrowDown', (stage) => stage.camera.panBy(0, -PAN_PIXELS)],
  ['+', (stage) => stage.zoomBy(ZOOM_STEP)],
  ['=', (stage) => stage.zoomBy(ZOOM_STEP)],
  ['-', (stage) => stage.zoomBy(1 / ZOOM_STEP)],
  ['0', (stage) => stage.camera.fit()],
]);

interface DrawingProps extends Showing {
  /** More tools. */
  readonly children: ReactNode;
  /** It must be the same function at every render. */
  readonly onSelect: (id: number | undefined) => void;
}

export function Drawing({ picture, layout, level, selected, onSelect, children }: DrawingProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<GraphScene>();
  useEffect(() => {
    const made = canvas.current ? new GraphScene(canvas.current, onSelect) : undefined;
    setStage(made);
    return () => made?.dispose();
  }, [onSelect]);
  useEffect(() => stage?.show({ picture, layout, level, selected }), [stage, picture, layout, level, selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const act = KEYS.get(event.key);
    if (!act || !stage || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(stage);
  }

  async function exportPng(): Promise<void> {
    const image = await stage?.toPng();
    if (image) download(image, 'graph.png');
  }

  return (
    <div className="graph-drawing">
      <canvas ref={canvas} role="img" aria-label={describePicture(picture, level)} tabIndex={0} onKeyDown={onKeyDown} />
      <div className="graph-tools">
        <IconButton icon={Plus} label="Zoom in" onClick={() => stage?.zoomBy(ZOOM_STEP)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => stage?.zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Scan} label="Fit" onClick={() => stage?.camera.fit()} />
        <IconButton icon={ImageDown} label="Save as PNG" onClick={exportPng} />
        {children}
      </div>
    </div>
  );
}
