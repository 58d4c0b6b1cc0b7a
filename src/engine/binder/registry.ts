import { PplError, type Range, replacing } from '../../common/errors.ts';
import type { Json } from '../../common/json.ts';
import { closest } from '../../common/wording.ts';

/** What every command, function and aggregate says about itself. */
export interface RegistryEntry {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** How it is written. */
  readonly usage: string;
  /** One line of help. */
  readonly summary: string;
}

/** A query over the sample datasets, and its rows. A test runs each one. */
export interface QueryExample {
  readonly query: string;
  readonly rows: readonly (readonly Json[])[];
}

export type Families<T extends RegistryEntry> = Readonly<Record<string, readonly T[]>>;

/** The commands, the functions or the aggregates, by their names in any case. */
export class Registry<T extends RegistryEntry> {
  readonly entries: readonly T[];
  readonly #noun: string;
  readonly #byName = new Map<string, T>();

  constructor(noun: string, entries: readonly T[]) {
    this.#noun = noun;
    this.entries = entries;
    for (const entry of entries) {
      for (const name of [entry.name, ...(entry.aliases ?? [])]) this.#byName.set(name.toLowerCase(), entry);
    }
  }

  find(name: string): T | undefined {
    return this.#byName.get(name);
  }

  usageOf(name: string, range: Range): string {
    return this.get(name, range).usage;
  }

  get(name: string, range: Range): T {
    const entry = this.find(name);
    if (entry) return entry;
    const meant = closest(name, this.#byName.keys());
    const message = `There is no ${this.#noun} ${name}.${meant ? ` Did you mean ${meant}?` : ''}`;
    throw new PplError('NOT_FOUND', message, range, meant ? replacing(range, meant) : undefined);
  }
}
