import type { Call } from '../binder/call.ts';
import type { QueryExample, RegistryEntry } from '../binder/registry.ts';
import type { Aggregate } from '../operators/aggregate/accumulator.ts';

export interface AggregateDefinition extends RegistryEntry {
  readonly example: QueryExample;
  /** Whether `eventstats` and `streamstats` accept the aggregate too. */
  readonly windowed?: boolean;
  bind(call: Call): Aggregate;
}
