import { listOf } from '../../../common/wording.ts';
import { Byte, UTF8_MARK } from '../../bytes/ascii.ts';
import { recordLists } from './envelope.ts';
import type { JsonPlan } from './plan.ts';
import type { RowWriter } from './row-writer.ts';
import type { JsonScanner } from './scanner.ts';
import { readKey, readValue } from './values.ts';

/** An array or object on the way to the records. */
interface Level {
  readonly close: number;
  /** How many keys of the path lead here. */
  readonly depth: number;
  next: 'first' | 'item' | 'comma';
}

const MAX_LISTED = 50;

/** Follows the record path in small steps, so that a wrapper is never held whole. A step that throws changes no level. */
export class PathWalker {
  readonly levels: Level[] = [];
  /** Whether anything stood at the end of the path. */
  arrived = false;
  readonly #scanner: JsonScanner;
  readonly #rows: RowWriter;
  readonly #plan: JsonPlan;
  readonly #leftOut = new Set<string>();
  readonly #paths = new Map<string, readonly string[]>();

  constructor(scanner: JsonScanner, rows: RowWriter, plan: JsonPlan) {
    this.#scanner = scanner;
    this.#rows = rows;
    this.#plan = plan;
    for (const path of plan.paths) this.#offer(path);
  }

  get otherPaths(): (readonly string[])[] {
    return [...this.#paths.values()];
  }

  get notes(): string[] {
    if (this.#leftOut.size === 0 || this.#plan.columns) return [];
    return [`Only ${this.#plan.path.join('.')} was loaded, and not ${listOf([...this.#leftOut], 'or', 8)}.`];
  }

  step(byte: number): void {
    const { levels } = this;
    const scanner = this.#scanner;
    const level = levels.at(-1);
    if (!level) {
      // Files that were joined may each bring a byte order mark.
      if (byte === Byte.openObject || (byte === Byte.openArray && !this.#plan.byLine)) this.#enter(byte, 0, false);
      else if (byte === UTF8_MARK.charCodeAt(0)) scanner.readWord(UTF8_MARK);
      else if (!scanner.skip(Byte.comma)) throw scanner.expected('a JSON object for each row');
    } else if (level.next === 'comma') {
      if (scanner.continues(level.close)) level.next = 'item';
      else levels.pop();
    } else if (level.next === 'first' && scanner.skip(level.close)) {
      levels.pop();
    } else {
      if (level.close === Byte.closeArray) this.#enter(byte, level.depth, true);
      else this.#readMember(level.depth);
      level.next = 'comma';
    }
  }

  #enter(byte: number, depth: number, inArray: boolean): void {
    const isAtEnd = depth === this.#plan.path.length;
    const opens = byte === Byte.openArray ? !inArray : byte === Byte.openObject && !isAtEnd;
    this.arrived ||= isAtEnd;
    if (opens) {
      this.#scanner.position++;
      this.levels.push({ close: byte === Byte.openArray ? Byte.closeArray : Byte.closeObject, depth, next: 'first' });
    } else if (isAtEnd && (inArray || byte !== Byte.n)) this.#rows.read(byte);
    else readValue(this.#scanner, depth);
  }

  #readMember(depth: number): void {
    const key = readKey(this.#scanner);
    if (key === this.#plan.path[depth]) {
      this.#enter(this.#scanner.peek(), depth + 1, false);
      return;
    }
    const value = readValue(this.#scanner, depth);
    if (this.#leftOut.has(key) || this.#leftOut.size >= MAX_LISTED) return;
    this.#leftOut.add(key);
    for (const { path } of recordLists(value, [...this.#plan.path.slice(0, depth), key])) this.#offer(path);
  }

  #offer(path: readonly string[]): void {
    const key = JSON.stringify(path);
    if (this.#paths.size < MAX_LISTED && key !== JSON.stringify(this.#plan.path)) this.#paths.set(key, path);
  }
}
