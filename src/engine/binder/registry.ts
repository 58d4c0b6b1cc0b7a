import { PplError, type Range, replacing } from '../../common/errors.ts';
import type { Json } from '../../common/json.ts';
import { closest } from '../../common/wording.ts';

/** The name and documentation that every command, function and aggregate declares. */
export interface RegistryEntry {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The syntax, as shown in help and in errors. */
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

/** Looks up commands, functions or aggregates by their lower-case names and aliases. */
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
