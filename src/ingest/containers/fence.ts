import { type Chunks, peek, startsWith } from './chunks.ts';

const FENCE = '```';
const MAX_PASTE_LENGTH = 1 << 20;

/** Takes the Markdown fence off text that was copied with one. Lines keep their numbers. */
export async function* unfenced(source: Chunks): Chunks {
  const start = await peek(source, FENCE.length);
  if (!startsWith(start.head, FENCE)) return yield* start.chunks;
  const { head, chunks } = await peek(start.chunks, MAX_PASTE_LENGTH);
  const text = new TextDecoder().decode(head);
  const inside = /^```\w*([\r\n].*[\r\n])```$/s.exec(text.trimEnd())?.[1];
  if (inside === undefined || head.length === MAX_PASTE_LENGTH || text.includes('\ufffd')) yield* chunks;
  else yield new TextEncoder().encode(inside);
}
