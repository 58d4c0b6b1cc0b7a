import { withRoom } from '../common/growable.ts';
import { PAGE_BITS, PAGE_MASK, type TextDictionary } from '../table/dictionary.ts';

/** Past this many entries, a field whose values are mostly new stops looking for repeats. */
const TRIAL_ENTRIES = 1 << 17;
/** Longer text stays out of the pages, so that no page can outgrow a string. */
const LONGEST_PAGED = 1 << 16;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
let scratch = new Uint8Array(256);

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Builds one field's dictionary straight from bytes, without making a string for each value. */
export class TextPool {
  private size = 1;
  private uses = 0;
  private ends = new Int32Array(8);
  /** The last one is still being filled. */
  private readonly pages: Uint8Array[] = [new Uint8Array(64)];
  private readonly others: (string | undefined)[][] = [];

  private findsRepeats = true;
  /** Open addressing: pairs of hash and code. */
  private slots = new Int32Array(32);
  private readonly otherCodes = new Map<string, number>();

  /** The code for ASCII text. */
  addAscii(bytes: Uint8Array, start: number, end: number): number {
    if (end - start > LONGEST_PAGED) return this.addOther(decoder.decode(bytes.subarray(start, end)));
    this.uses++;
    if (!this.findsRepeats) return this.append(bytes, start, end);
    const { slots } = this;
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.holds(slots[slot + 1], bytes, start, end)) return slots[slot + 1];
    }
    const code = this.append(bytes, start, end);
    slots[slot] = hash;
    slots[slot + 1] = code;
    if (code * 4 >= slots.length) this.growSlots();
    return code;
  }

  add(text: string): number {
    if (text.length > LONGEST_PAGED) return this.addOther(text);
    scratch = withRoom(scratch, text.length);
    const { read, written } = encoder.encodeInto(text, scratch);
    return read === text.length && written === read ? this.addAscii(scratch, 0, written) : this.addOther(text);
  }

  /** Ends the pool's use. */
  finish(): TextDictionary {
    const pages: string[] = [];
    for (const [page, bytes] of this.pages.entries()) {
      const last = Math.min(this.size - 1, (page << PAGE_BITS) + PAGE_MASK);
      pages.push(decoder.decode(bytes.subarray(0, this.ends[last])));
      // Letting go page by page keeps the text from being held twice.
      this.pages[page] = scratch;
    }
    const { size, others, findsRepeats: repeats } = this;
    return { kind: 'text', size, repeats, pages, ends: this.ends.slice(0, size), others };
  }

  private startOf(code: number): number {
    return (code & PAGE_MASK) === 0 ? 0 : this.ends[code - 1];
  }

  private holds(code: number, bytes: Uint8Array, start: number, end: number): boolean {
    const offset = this.startOf(code) - start;
    if (this.ends[code] !== offset + end) return false;
    const page = this.pages[code >> PAGE_BITS];
    for (let i = start; i < end; i++) if (page[offset + i] !== bytes[i]) return false;
    return true;
  }

  private append(bytes: Uint8Array, start: number, end: number): number {
    const code = this.size++;
    const index = code >> PAGE_BITS;
    if (index === this.pages.length) {
      const full = this.pages[index - 1];
      this.pages[index - 1] = full.slice(0, this.ends[code - 1]);
      this.pages.push(full);
    }
    let offset = this.startOf(code);
    const page = withRoom(this.pages[index], offset + end - start);
    for (let i = start; i < end; i++) page[offset++] = bytes[i];
    this.pages[index] = page;
    this.ends = withRoom(this.ends, this.size);
    this.ends[code] = offset;
    if (this.findsRepeats && code >= TRIAL_ENTRIES && code * 2 > this.uses) {
      this.findsRepeats = false;
      this.slots = new Int32Array(0);
      this.otherCodes.clear();
    }
    return code;
  }

  private addOther(text: string): number {
    this.uses++;
    const known = this.otherCodes.get(text);
    if (known !== undefined) return known;
    const code = this.append(scratch, 0, 0);
    this.others[code >> PAGE_BITS] ??= [];
    this.others[code >> PAGE_BITS][code & PAGE_MASK] = text;
    if (this.findsRepeats) this.otherCodes.set(text, code);
    return code;
  }

  private growSlots(): void {
    const old = this.slots;
    if (!this.findsRepeats) return;
    this.slots = new Int32Array(old.length * 2);
    const mask = this.slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (this.slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}
