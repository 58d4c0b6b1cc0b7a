import type { Range } from '../../common/errors.ts';

/** Text with the ranges to highlight, which ascend and do not overlap. */
export interface HighlightedText {
  readonly text: string;
  readonly ranges: readonly Range[];
}

export interface Piece {
  readonly text: string;
  readonly marked: boolean;
}

/** Moves an offset off the middle of a surrogate pair. */
function toCodePointStart(text: string, offset: number): number {
  return offset > 0 && /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset;
}

/** Splits the text from `start` to `end` into marked and plain pieces, with an ellipsis on each side that is cut. */
export function piecesOf({ text, ranges }: HighlightedText, start = 0, end = text.length): Piece[] {
  const last = toCodePointStart(text, Math.min(end, text.length));
  let at = toCodePointStart(text, start);
  const pieces: Piece[] = at > 0 ? [{ text: '…', marked: false }] : [];
  const takeTo = (offset: number, marked: boolean): void => {
    const to = Math.min(offset, last);
    if (to <= at) return;
    pieces.push({ text: text.slice(at, to), marked });
    at = to;
  };
  for (const { from, to } of ranges) {
    if (from >= last) break;
    takeTo(from, false);
    takeTo(to, true);
  }
  takeTo(last, false);
  return last < text.length ? [...pieces, { text: '…', marked: false }] : pieces;
}

/** Returns the offset from which the first match shows within `room` characters, after a little context. */
export function startShowingMatch({ text, ranges: [first] }: HighlightedText, room: number): number {
  // Each ellipsis takes one character of the room.
  if (!first || text.length <= room || first.to < room) return 0;
  const spare = room - 2 - (first.to - first.from);
  const lead = Math.max(0, Math.floor(spare / 3), room - 1 - (text.length - first.from));
  const start = Math.max(0, first.from - lead);
  return start === 0 ? 0 : start + text.slice(start, first.from).indexOf(' ') + 1;
}
