import { isRepetitive, PAGE_BITS, PAGE_MASK, type TextDictionary } from '../../columnar/dictionary.ts';
import { encoded, encodeText, hashOfText, MAX_PAGED_BYTES } from '../../columnar/dictionary-text.ts';
import { copyBytes, hashBytes, sameBytes, viewOf } from '../../common/byte-words.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { rehash } from '../../common/hash-slots.ts';
import { hotLoop } from '../../common/hot-loop.ts';

/** About this many entries stay in the processor's cache. */
const CACHED_ENTRIES = 1 << 12;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Turns the ends of a page's entries from offsets in its UTF-8 bytes into offsets in its string. */
const countUnits = hotLoop((bytes: Uint8Array, ends: Int32Array): void => {
  for (let entry = 0, at = 0, units = 0; entry < ends.length; entry++) {
    for (const end = ends[entry]; at < end; at++) units += +((bytes[at] & 0xc0) !== 0x80) + +(bytes[at] >= 0xf0);
    ends[entry] = units;
  }
});

/**
 * Builds one field's dictionary by string interning, straight from UTF-8 and without making a string for each value.
 */
export class TextPool {
  #size = 1;
  #lookups = 0;
  #ends = new Int32Array(8);
  /** The page that is being filled. `#filled` is the number of its bytes in use. */
  #openPage: DataView = new DataView(new ArrayBuffer(64));
  #filled = 0;
  readonly #fullPages: DataView[] = [];
  readonly #others: Map<number, string>[] = [];
  /** A hash table with open addressing, whose slots are pairs of hash and code. */
  #slots: Int32Array = new Int32Array(32);
  readonly #otherCodes = new Map<string, number>();

  /** Interns valid UTF-8 and returns its code. */
  addBytes(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (length > MAX_PAGED_BYTES) return this.#addOther(decoder.decode(bytes.subarray(start, end)));
    const view = viewOf(bytes);
    return this.addHashed(hashBytes(view, start, length), view, start, length);
  }

  /** Whether the hash table has outgrown the processor's cache, so that look-ups are worth batching. */
  get isLarge(): boolean {
    return this.#size > CACHED_ENTRIES;
  }

  /**
   * Prefetches the memory that the look-ups of these hashes will read, in short loops whose cache misses overlap.
   * `codes` and `offsets` are scratch space.
   */
  prefetch(hashes: Int32Array, count: number, codes: Int32Array, offsets: Int32Array): void {
    const slots = this.#slots;
    const ends = this.#ends;
    const fullPages = this.#fullPages;
    const mask = slots.length - 2;
    for (let i = 0; i < count; i++) codes[i] = slots[((hashes[i] << 1) & mask) + 1];
    for (let i = 0; i < count; i++) offsets[i] = ends[codes[i]];
    for (let i = 0; i < count; i++) {
      const page = codes[i] >> PAGE_BITS;
      if (page < fullPages.length && offsets[i] > 0) offsets[i] = fullPages[page].getUint8(offsets[i] - 1);
    }
  }

  addHashed(hash: number, view: DataView, start: number, length: number): number {
    this.#lookups++;
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#entryEquals(slots[slot + 1], view, start, length)) return slots[slot + 1];
    }
    const code = this.#append(view, start, length);
    slots[slot] = hash;
    slots[slot + 1] = code;
    if (this.#size * 4 > slots.length) this.#slots = rehash(slots);
    return code;
  }

  add(text: string): number {
    const length = encodeText(text);
    const fitsPage = length <= MAX_PAGED_BYTES && (length === text.length || !LONE_SURROGATE.test(text));
    return fitsPage ? this.addBytes(encoded, 0, length) : this.#addOther(text);
  }

  /** Returns the finished dictionary, and gives up the pool's memory. The pool must not be used afterwards. */
  finish(): TextDictionary {
    const size = this.#size;
    const [ends, hashes] = [this.#ends.slice(0, size), this.#hashes()];
    this.#startPage();
    const pages: string[] = [];
    let isAscii = true;
    for (let page = this.#fullPages.shift(); page; page = this.#fullPages.shift()) {
      const [bytes, first] = [new Uint8Array(page.buffer), pages.length << PAGE_BITS];
      const text = decoder.decode(bytes);
      if (text.length < bytes.length) countUnits(bytes, ends.subarray(first, first + PAGE_MASK + 1));
      isAscii &&= text.length === bytes.length;
      pages.push(text);
    }
    this.#slots = this.#ends = new Int32Array(0);
    const others = this.#others;
    return {
      kind: 'text',
      size,
      isRepetitive: isRepetitive(size, this.#lookups),
      pages,
      ends,
      others,
      isAscii: isAscii && others.length === 0,
      hashes,
      trigrams: undefined,
    };
  }

  #hashes(): Int32Array {
    const [slots, hashes] = [this.#slots, new Int32Array(this.#size)];
    for (let slot = 0; slot < slots.length; slot += 2) hashes[slots[slot + 1]] = slots[slot];
    for (const [text, code] of this.#otherCodes) hashes[code] = hashOfText(text);
    return hashes;
  }

  #entryEquals(code: number, bytes: DataView, start: number, length: number): boolean {
    const offset = (code & PAGE_MASK) === 0 ? 0 : this.#ends[code - 1];
    const page = code >> PAGE_BITS;
    const stored = page < this.#fullPages.length ? this.#fullPages[page] : this.#openPage;
    return this.#ends[code] - offset === length && sameBytes(stored, offset, bytes, start, length);
  }

  #append(bytes: DataView, start: number, length: number): number {
    const code = this.#size++;
    if ((code & PAGE_MASK) === 0) this.#startPage();
    const filled = this.#filled;
    if (filled + length > this.#openPage.byteLength) {
      this.#openPage = new DataView(ensureCapacity(new Uint8Array(this.#openPage.buffer), filled + length).buffer);
    }
    copyBytes(bytes, start, this.#openPage, filled, length);
    if (code === this.#ends.length) this.#ends = ensureCapacity(this.#ends, code + 1);
    this.#filled = this.#ends[code] = filled + length;
    return code;
  }

  #startPage(): void {
    this.#fullPages.push(new DataView(this.#openPage.buffer.slice(0, this.#filled)));
    this.#filled = 0;
  }

  #addOther(text: string): number {
    this.#lookups++;
    const known = this.#otherCodes.get(text);
    if (known !== undefined) return known;
    const code = this.#append(this.#openPage, 0, 0);
    this.#others[code >> PAGE_BITS] ??= new Map();
    this.#others[code >> PAGE_BITS].set(code & PAGE_MASK, text);
    this.#otherCodes.set(text, code);
    return code;
  }
}
