export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 44;

/**
 * The maximum height of the scrolled element. Browsers cap one at 17 to 33 million device pixels, and lose precision
 * well before that.
 */
const MAX_TRACK_HEIGHT = 4_000_000;
/** The length at each end of the track that is not compressed, so that the first and last rows are reached exactly. */
const UNCOMPRESSED_EDGE = 20_000;

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

/**
 * Relates two distances: the `offset` into all rows laid end to end, and the `scrollTop` along the element that
 * stands in for them. They are equal until there are more rows than an element can be tall.
 */
interface Track {
  readonly height: number;
  readonly compressed: boolean;
  readonly maxOffset: number;
  toOffset(scrollTop: number): number;
  toScrollTop(offset: number): number;
}

function rescale(position: number, fromLength: number, toLength: number): number {
  // A zoomed page stops a fraction of a pixel short of its end.
  if (position >= fromLength - 1) return toLength;
  if (position <= UNCOMPRESSED_EDGE || fromLength === toLength) return Math.max(0, position);
  if (position >= fromLength - UNCOMPRESSED_EDGE) return toLength - (fromLength - position);
  return Math.round(
    UNCOMPRESSED_EDGE +
      ((position - UNCOMPRESSED_EDGE) * (toLength - 2 * UNCOMPRESSED_EDGE)) / (fromLength - 2 * UNCOMPRESSED_EDGE),
  );
}

export function trackOf(rowCount: number, viewHeight: number): Track {
  const fullHeight = rowCount * ROW_HEIGHT;
  const height = Math.min(fullHeight, MAX_TRACK_HEIGHT);
  const maxOffset = Math.max(0, fullHeight - viewHeight);
  const maxScrollTop = Math.max(0, height - viewHeight);
  return {
    height,
    compressed: height < fullHeight,
    maxOffset,
    toOffset: (scrollTop) => rescale(scrollTop, maxScrollTop, maxOffset),
    toScrollTop: (offset) => rescale(offset, maxOffset, maxScrollTop),
  };
}

/** Returns the offset nearest to `offset` at which a row is wholly visible. */
export function offsetShowing(row: number, offset: number, viewHeight: number): number {
  return clamp(offset, (row + 1) * ROW_HEIGHT - Math.max(viewHeight, ROW_HEIGHT), row * ROW_HEIGHT);
}
