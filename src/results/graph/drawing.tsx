import { ImageDown, Minus, Plus, Scan } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { describePicture } from './describe.ts';
import { GraphScene, type SceneState } from './graph-scene.ts';

const ZOOM_STEP = 1.6;
const PAN_PIXELS = 60;

const KEYS = new Map<string, (scene: GraphScene) => void>([
  ['ArrowLeft', (scene) => scene.camera.panBy(PAN_PIXELS, 0)],
  ['ArrowRight', (scene) => scene.camera.panBy(-PAN_PIXELS, 0)],
  ['ArrowUp', (scene) => scene.camera.panBy(0, PAN_PIXELS)],
  ['ArrowDown', (scene) => scene.camera.panBy(0, -PAN_PIXELS)],
  ['+', (scene) => scene.zoomBy(ZOOM_STEP)],
  ['=', (scene) => scene.zoomBy(ZOOM_STEP)],
  ['-', (scene) => scene.zoomBy(1 / ZOOM_STEP)],
  ['0', (scene) => scene.camera.fit()],
]);

interface DrawingProps extends SceneState {
  /** Further buttons for the drawing's toolbar. */
  readonly children: ReactNode;
  /** Called when a node is selected. It must be the same function at every render. */
  readonly onSelect: (id: number | undefined) => void;
}

export function Drawing({ picture, layout, level, selected, onSelect, children }: DrawingProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<GraphScene>();
  useEffect(() => {
    const made = canvas.current ? new GraphScene(canvas.current, onSelect) : undefined;
    setScene(made);
    return () => made?.dispose();
  }, [onSelect]);
  useEffect(() => scene?.show({ picture, layout, level, selected }), [scene, picture, layout, level, selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const act = KEYS.get(event.key);
    if (!act || !scene || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(scene);
  }

  async function exportPng(): Promise<void> {
    const image = await scene?.toPng();
    if (image) download(image, 'graph.png');
  }

  return (
    <div className="graph-drawing">
      <canvas ref={canvas} role="img" aria-label={describePicture(picture, level)} tabIndex={0} onKeyDown={onKeyDown} />
      <div className="graph-tools">
        <IconButton icon={Plus} label="Zoom in" onClick={() => scene?.zoomBy(ZOOM_STEP)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => scene?.zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Scan} label="Fit" onClick={() => scene?.camera.fit()} />
        <IconButton icon={ImageDown} label="Save as PNG" onClick={exportPng} />
        {children}
      </div>
    </div>
  );
}
