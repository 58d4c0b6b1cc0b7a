import { withRoom } from '../../common/growable.ts';
import { entryAt, type TextDictionary } from '../../table/dictionary.ts';
import { scratchIntegers } from '../../table/scratch.ts';
import type { Value } from '../../table/values.ts';
import { lengthOf, type Vector } from '../../table/vectors.ts';
import { KeyEncoder } from './key-encoder.ts';
import { TextTable } from './text-table.ts';
import { translate } from './translate.ts';

/** Each place costs its users some memory, so there are only so many for each row seen. */
const PLACES_PER_ROW = 128;
const MOST_PLACES = 1 << 21;

/** Puts each whole number at itself plus one, and null at 0. Gives the greatest place, or -1 if a value has none. */
function placeIntegers(values: Float64Array, places: Int32Array): number {
  let most = 0;
  for (let i = 0; i < places.length; i++) {
    const value = values[i];
    const whole = value | 0;
    // NaN comes out as 0, and a test for it here would be mispredicted at every null.
    if (whole < 0 || Math.abs(value - whole) > 0) return -1;
    const place = whole + +(value === whole);
    places[i] = place;
    if (place > most) most = place;
  }
  return most;
}

/**
 * As `KeyEncoder`, but with gaps and in any order, which spares a table: a loaded text's id is its code, and a small
 * integer's follows from its value. What has no such place is numbered after them.
 */
export class SpacedEncoder {
  /** Present if the places are its codes. */
  private dictionary?: TextDictionary;
  private readonly textOnly: boolean;
  private places = 0;
  private rows = 0;
  private readonly others = new KeyEncoder();
  private idOfOther = new Int32Array(0);
  private codeOf?: (text: string) => number | undefined;

  /** With `textOnly` the gaps are few, since rows use most of a dictionary but few integers of a range. */
  constructor(textOnly = false) {
    this.textOnly = textOnly;
  }

  get count(): number {
    return this.places + this.others.count;
  }

  get nullId(): number {
    return this.places > 0 ? 0 : this.others.nullId;
  }

  /** The dictionary of which every id is a code, if there is one. */
  get soleDictionary(): TextDictionary | undefined {
    return this.others.count === 0 ? this.dictionary : undefined;
  }

  /** The result may be a column's own array, so it must not be written to. */
  encode(vector: Vector): Int32Array {
    this.rows += lengthOf(vector);
    const placed = this.place(vector);
    if (placed) return placed;
    const ids = this.others.encode(vector);
    if (this.places === 0) return ids;
    this.idOfOther = withRoom(this.idOfOther, this.others.count);
    return translate(ids, this.idOfOther, (id) => this.placeOf(this.others.values[id]) ?? this.places + id);
  }

  valueWithId(id: number): Value {
    if (id >= this.places) return this.others.values[id - this.places];
    return this.dictionary ? entryAt(this.dictionary, id) : id === 0 ? null : id - 1;
  }

  private get takesIntegers(): boolean {
    return !this.dictionary && !this.textOnly;
  }

  private place(vector: Vector): Int32Array | undefined {
    // Once ids follow the places, there can be no more of those.
    const room = this.others.count > 0 ? this.places : Math.min(MOST_PLACES, PLACES_PER_ROW * this.rows);
    if (vector.kind === 'coded') {
      const { dictionary } = vector;
      if (dictionary.kind === 'integers' && this.takesIntegers && dictionary.size <= room) {
        this.places = Math.max(this.places, dictionary.size);
        return vector.codes;
      }
      if (this.count === 0 && dictionary.kind === 'text' && dictionary.repeats && dictionary.size <= room) {
        this.dictionary = dictionary;
        this.places = dictionary.size;
      }
      return dictionary === this.dictionary ? vector.codes : undefined;
    }
    if (vector.kind !== 'numbers' || !this.takesIntegers || room === 0) return undefined;
    const places = scratchIntegers(vector.values.length);
    const most = placeIntegers(vector.values, places);
    if (most < 0 || most >= room) return undefined;
    // With some to spare, or each new greatest value would have every user copy its arrays.
    if (most >= this.places) this.places = most + 1 + (most >> 4);
    return places;
  }

  private placeOf(value: Value): number | undefined {
    if (value === null) return 0;
    if (this.dictionary) {
      this.codeOf ??= codeFinder(this.dictionary);
      return typeof value === 'string' ? this.codeOf(value) : undefined;
    }
    return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value + 1 < this.places
      ? value + 1
      : undefined;
  }
}

function codeFinder(dictionary: TextDictionary): (text: string) => number | undefined {
  const texts: Value[] = [null];
  const table = new TextTable(texts);
  for (let code = 1; code < dictionary.size; code++) {
    const text = entryAt(dictionary, code) as string;
    table.idOf(text, texts.push(text) - 1);
  }
  return (text) => {
    const code = table.idOf(text, texts.length);
    if (code === texts.length) texts.push(text);
    return code < dictionary.size ? code : undefined;
  };
}
