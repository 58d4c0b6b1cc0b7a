import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { clamp, HEADER_HEIGHT, offsetShowing, ROW_HEIGHT, trackOf } from './geometry.ts';

/**
 * The rows drawn past each edge of the view. Every jump paints them too, so they cover only one frame of fast
 * scrolling.
 */
const OVERSCAN_ROWS = 4;

interface RowScroll {
  readonly trackHeight: number;
  readonly rowStart: number;
  readonly rowEnd: number;
  /** The position on the track at which `rowStart` is drawn. */
  readonly top: number;
  readonly pageRows: number;
  /** Scrolls by `rows`, and then as little as it takes to show `row`. */
  reveal(row: number, rows?: number): void;
  /** Scrolls back to the first row. */
  rewind(): void;
}

/**
 * Vertical virtualisation. TanStack Virtual keeps a measurement for every row and needs an element as tall as all
 * of them, which millions of rows rule out. Here the scrollbar spans the whole result in proportion, while the
 * wheel, touch and keys move by true pixels.
 */
export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number): RowScroll {
  const [viewHeight, setViewHeight] = useState(0);
  const [position, setPosition] = useState({ offset: 0, scrollTop: 0 });
  const isTouching = useRef(false);
  const track = trackOf(rowCount, viewHeight);

  function moveTo(wanted: number): void {
    const element = scroller.current;
    if (!element) return;
    const offset = clamp(wanted, 0, track.maxOffset);
    element.scrollTop = track.toScrollTop(offset);
    setPosition({ offset, scrollTop: element.scrollTop });
  }

  const onScroll = useEffectEvent(({ scrollTop }: HTMLElement) => {
    const moved = scrollTop - position.scrollTop;
    if (moved === 0) return;
    const followsFinger = isTouching.current && Math.abs(moved) < viewHeight * 4;
    const offset = followsFinger ? clamp(position.offset + moved, 0, track.maxOffset) : track.toOffset(scrollTop);
    flushSync(() => setPosition({ offset, scrollTop }));
  });

  const onScrollEnd = useEffectEvent(() => {
    if (isTouching.current && track.compressed) moveTo(position.offset);
    isTouching.current = false;
  });

  const onWheel = useEffectEvent((element: HTMLElement, event: WheelEvent) => {
    const zoomsOrPans = event.ctrlKey || event.shiftKey;
    if (zoomsOrPans) return;
    event.preventDefault();
    const pixelsPerUnit = [1, ROW_HEIGHT, viewHeight][event.deltaMode];
    element.scrollLeft += event.deltaX * pixelsPerUnit;
    flushSync(() => moveTo(position.offset + event.deltaY * pixelsPerUnit));
  });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => setViewHeight(Math.max(0, element.clientHeight - HEADER_HEIGHT));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [scroller]);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const listeners = new AbortController();
    const { signal } = listeners;
    const startTouch = (): void => {
      isTouching.current = true;
    };
    element.addEventListener('scroll', () => onScroll(element), { signal });
    if (track.compressed) {
      element.addEventListener('wheel', (event) => onWheel(element, event), { signal, passive: false });
      element.addEventListener('touchmove', startTouch, { signal, passive: true });
      element.addEventListener('scrollend', () => onScrollEnd(), { signal });
    }
    return () => listeners.abort();
  }, [scroller, track.compressed]);

  const offset = Math.min(position.offset, track.maxOffset);
  const rowStart = Math.max(0, Math.floor(offset / ROW_HEIGHT) - OVERSCAN_ROWS);
  return {
    trackHeight: track.height,
    rowStart,
    rowEnd: Math.min(rowCount, Math.ceil((offset + viewHeight) / ROW_HEIGHT) + OVERSCAN_ROWS),
    top: position.scrollTop - position.offset + rowStart * ROW_HEIGHT,
    pageRows: Math.max(1, Math.floor(viewHeight / ROW_HEIGHT)),
    rewind: () => (position.offset > 0 ? moveTo(0) : undefined),
    reveal: (row, rows = 0) => moveTo(offsetShowing(row, offset + rows * ROW_HEIGHT, viewHeight)),
  };
}
