export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 44;

/** Browsers cap an element at 17 to 33 million device pixels, and lose precision well before that. */
const TALLEST_TRACK = 4_000_000;
/** The track is not compressed this close to either end, so that the ends are reached exactly. */
const EDGE = 20_000;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/**
 * Relates two distances: the `offset` into all rows laid end to end, and the `scrollTop` along the element that
 * stands in for them. They are equal until there are more rows than an element can be tall.
 */
interface Track {
  readonly height: number;
  readonly compressed: boolean;
  readonly mostOffset: number;
  toOffset(scrollTop: number): number;
  toScrollTop(offset: number): number;
}

function rescale(position: number, fromLength: number, toLength: number): number {
  // A zoomed page stops a fraction of a pixel short of its end.
  if (position >= fromLength - 1) return toLength;
  if (position <= EDGE || fromLength === toLength) return Math.max(0, position);
  if (position >= fromLength - EDGE) return toLength - (fromLength - position);
  return Math.round(EDGE + ((position - EDGE) * (toLength - 2 * EDGE)) / (fromLength - 2 * EDGE));
}

export function trackOf(rowCount: number, viewHeight: number): Track {
  const fullHeight = rowCount * ROW_HEIGHT;
  const height = Math.min(fullHeight, TALLEST_TRACK);
  const mostOffset = Math.max(0, fullHeight - viewHeight);
  const mostScrollTop = Math.max(0, height - viewHeight);
  return {
    height,
    compressed: height < fullHeight,
    mostOffset,
    toOffset: (scrollTop) => rescale(scrollTop, mostScrollTop, mostOffset),
    toScrollTop: (offset) => rescale(offset, mostOffset, mostScrollTop),
  };
}

/** The offset nearest to `offset` at which all of a row shows. */
export function offsetShowing(row: number, offset: number, viewHeight: number): number {
  return clamp(offset, (row + 1) * ROW_HEIGHT - Math.max(viewHeight, ROW_HEIGHT), row * ROW_HEIGHT);
}
