import { PAGE_BITS, PAGE_MASK, type TextDictionary } from '../../columnar/dictionary.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { rehash } from '../../common/hash-slots.ts';
import { copyBytes, hashBytes, sameBytes, viewOf } from '../bytes/words.ts';

/** Past this many entries, a field whose values are mostly distinct stops deduplicating them. */
const TRIAL_ENTRIES = 1 << 17;
/** Longer text stays out of the pages, so that no page can outgrow a string. */
const MAX_PAGED_LENGTH = 1 << 16;
/** About this many entries stay in the processor's cache. */
const CACHED_ENTRIES = 1 << 12;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
let encoded = new Uint8Array(256);

/**
 * Builds one field's dictionary by string interning, straight from bytes and without making a string for each value.
 */
export class TextPool {
  #size = 1;
  #lookups = 0;
  #ends = new Int32Array(8);
  /** The page that is being filled. `#filled` is the number of its bytes in use. */
  #openPage: DataView = new DataView(new ArrayBuffer(64));
  #filled = 0;
  /** The full pages, kept as bytes while deduplicating. Afterwards they are decoded into `#pages`. */
  #fullPages: DataView[] = [];
  readonly #pages: string[] = [];
  readonly #others: Map<number, string>[] = [];

  #deduplicates = true;
  /** A hash table with open addressing, whose slots are pairs of hash and code. */
  #slots: Int32Array = new Int32Array(32);
  readonly #otherCodes = new Map<string, number>();

  /** Interns ASCII text and returns its code. */
  addAscii(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (length > MAX_PAGED_LENGTH) return this.#addOther(decoder.decode(bytes.subarray(start, end)));
    const view = viewOf(bytes);
    return this.addHashed(this.#deduplicates ? hashBytes(view, start, length) : 0, view, start, length);
  }

  /** Whether the hash table has outgrown the processor's cache, so that look-ups are worth batching. */
  get isLarge(): boolean {
    return this.#deduplicates && this.#size > CACHED_ENTRIES;
  }

  /**
   * Prefetches the memory that the look-ups of these hashes will read, in short loops whose cache misses overlap.
   * `codes` and `offsets` are scratch space.
   */
  prefetch(hashes: Int32Array, count: number, codes: Int32Array, offsets: Int32Array): void {
    if (!this.#deduplicates) return;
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
    if (!this.#deduplicates) return this.#append(view, start, length);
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
    this.#afterNewEntry();
    return code;
  }

  add(text: string): number {
    if (text.length > MAX_PAGED_LENGTH) return this.#addOther(text);
    encoded = ensureCapacity(encoded, text.length);
    const { read, written } = encoder.encodeInto(text, encoded);
    return read === text.length && written === read ? this.addAscii(encoded, 0, written) : this.#addOther(text);
  }

  /** Returns the finished dictionary. The pool must not be used afterwards. */
  finish(): TextDictionary {
    this.#decodeFullPages();
    const size = this.#size;
    const others = this.#others;
    const isDeduplicated = this.#deduplicates;
    return {
      kind: 'text',
      size,
      isDeduplicated,
      pages: [...this.#pages, this.#openText()],
      ends: this.#ends.slice(0, size),
      others,
      hashes: undefined,
      trigrams: undefined,
    };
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

  #openText(): string {
    return decoder.decode(new Uint8Array(this.#openPage.buffer, 0, this.#filled));
  }

  #startPage(): void {
    if (this.#deduplicates) this.#fullPages.push(new DataView(this.#openPage.buffer.slice(0, this.#filled)));
    else this.#pages.push(this.#openText());
    this.#filled = 0;
  }

  #decodeFullPages(): void {
    for (const page of this.#fullPages) this.#pages.push(decoder.decode(page));
    this.#fullPages = [];
  }

  #addOther(text: string): number {
    this.#lookups++;
    const known = this.#deduplicates ? this.#otherCodes.get(text) : undefined;
    if (known !== undefined) return known;
    const code = this.#append(this.#openPage, 0, 0);
    this.#others[code >> PAGE_BITS] ??= new Map();
    this.#others[code >> PAGE_BITS].set(code & PAGE_MASK, text);
    if (this.#deduplicates) {
      this.#otherCodes.set(text, code);
      this.#afterNewEntry();
    }
    return code;
  }

  #afterNewEntry(): void {
    if (this.#size > TRIAL_ENTRIES && this.#size * 2 > this.#lookups) {
      this.#deduplicates = false;
      this.#slots = new Int32Array(0);
      this.#otherCodes.clear();
      this.#decodeFullPages();
    } else if (this.#size * 4 > this.#slots.length) this.#slots = rehash(this.#slots);
  }
}
