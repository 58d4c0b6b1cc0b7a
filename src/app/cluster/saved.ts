// The connections that the user chose to remember. They stay out of the workspace, so that no file can add an address.
import * as v from 'valibot';
import { Store } from '../../ui/store.ts';

const STORAGE_KEY = 'ppl-playground.connections';
const FORMAT_VERSION = 1;

export const SIGN_INS = ['none', 'basic', 'bearer', 'apiKey'] as const;

/** Unknown members are dropped, so a secret could not be written even by mistake. */
const Profile = v.object({
  name: v.string(),
  address: v.pipe(v.string(), v.regex(/^https?:\/\//), v.url()),
  signIn: v.picklist(SIGN_INS),
  userName: v.optional(v.string()),
  pattern: v.optional(v.string()),
  /** Whether side queries are sent without being asked for one by one. */
  helps: v.optional(v.boolean()),
});
const Stored = v.object({ version: v.literal(FORMAT_VERSION), connections: v.array(Profile) });

/** All that describes a connection but its secret. */
export type Profile = v.InferOutput<typeof Profile>;

export function readProfiles(text: string | null): Profile[] {
  try {
    return v.parse(Stored, JSON.parse(text ?? '')).connections;
  } catch {
    return [];
  }
}

class SavedConnections extends Store<{ readonly profiles: readonly Profile[] }> {
  constructor() {
    super({ profiles: [] });
    this.#refresh();
    addEventListener('storage', () => this.#refresh());
  }

  has(name: string): boolean {
    return this.state.profiles.some((profile) => profile.name === name);
  }

  /** Stores a connection in place of the one of its name. */
  remember(profile: Profile): void {
    const { profiles } = this.state;
    const kept = v.parse(Profile, profile);
    this.#write(
      this.has(profile.name) ? profiles.map((other) => (other.name === kept.name ? kept : other)) : [...profiles, kept],
    );
  }

  forget(name: string): void {
    if (this.has(name)) this.#write(this.state.profiles.filter((profile) => profile.name !== name));
  }

  #write(profiles: readonly Profile[]): void {
    this.update({ profiles });
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, connections: profiles }));
    } catch {
      // Without storage they last for this visit.
    }
  }

  #refresh(): void {
    try {
      this.update({ profiles: readProfiles(localStorage.getItem(STORAGE_KEY)) });
    } catch {
      // Storage is switched off.
    }
  }
}

let saved: SavedConnections | undefined;

export function savedConnections(): SavedConnections {
  saved ??= new SavedConnections();
  return saved;
}
