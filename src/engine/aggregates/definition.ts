import type { Call } from '../binder/call.ts';
import type { QueryExample, RegistryEntry } from '../binder/registry.ts';
import type { Aggregate } from '../operators/aggregate/accumulator.ts';

export interface AggregateDefinition extends RegistryEntry {
  readonly example: QueryExample;
  /** `eventstats` and `streamstats` take it too. */
  readonly windowed?: boolean;
  bind(call: Call): Aggregate;
}
