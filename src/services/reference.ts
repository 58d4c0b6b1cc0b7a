import { stringify } from '../common/json.ts';
import { inCode } from '../common/wording.ts';
import type { AggregateDefinition } from '../engine/aggregates/definition.ts';
import { aggregates } from '../engine/aggregates/registry.ts';
import type { CommandDefinition } from '../engine/binder/binder.ts';
import type { Families, RegistryEntry } from '../engine/binder/registry.ts';
import { functionFamilies } from '../engine/builtins/functions.ts';
import { commandFamilies } from '../engine/commands/registry.ts';
import { differences } from '../engine/differences/catalogue.ts';
import { RELEASES, sinceOf } from '../engine/differences/since.ts';
import { warningOf } from '../engine/differences/warning.ts';
import type { FunctionDefinition } from '../engine/functions/definition.ts';
import { formatted } from '../language/format.ts';

export interface ReferenceItem {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  /** The first version of OpenSearch that has it, if that is later than its command's. */
  readonly since?: string;
}

interface Details {
  /** Queries over the sample datasets. */
  readonly examples: readonly { readonly query: string; readonly value?: string }[];
  readonly options?: readonly ReferenceItem[];
  /** Calls that only this command takes. */
  readonly calls?: readonly ReferenceItem[];
  readonly notes?: readonly string[];
  /** What always differs on a cluster. */
  readonly onCluster?: string;
}

/** What the reference says of an entry. It is plain data, so that it can leave the worker. */
export interface ReferencePage extends Details {
  readonly kind: 'command' | 'aggregate' | 'function';
  readonly family: string;
  readonly name: string;
  readonly aliases: readonly string[];
  /** Each form of the syntax. */
  readonly forms: readonly string[];
  readonly summary: string;
  /** The first version of OpenSearch that has it. */
  readonly since: string;
  /** The differences from a cluster that it can meet. */
  readonly differences: readonly { readonly id: string; readonly text: string }[];
}

function ofCommand({ name: command, examples, options = {}, calls = [], onCluster }: CommandDefinition): Details {
  return {
    onCluster,
    examples: examples.map(({ query }) => ({ query: formatted(query) })),
    options: Object.entries(options)
      .filter(([, { isLegacy }]) => !isLegacy)
      .map(([name, { choices, help }]) => ({
        name,
        usage: `${name}=${choices?.join('|') ?? ''}`,
        summary: help,
        since: RELEASES.option.get(`${command}.${name}`.toLowerCase()),
      })),
    calls: calls.map(({ name, usage, summary }) => ({ name, usage, summary })),
  };
}

function ofAggregate({ example, windowed }: AggregateDefinition): Details {
  return {
    examples: [{ query: formatted(example.query) }],
    notes: windowed ? ['`eventstats` and `streamstats` take it too.'] : [],
  };
}

function ofFunction({ example: [expression, value], whereOnly, words, options }: FunctionDefinition): Details {
  const listed = (names: readonly string[]): string => names.map(inCode).join(', ');
  const example = whereOnly
    ? { query: `source=accounts\n| where ${expression}` }
    : { query: `source=accounts\n| head 1\n| eval result = ${expression}\n| fields result`, value: stringify(value) };
  const notes = [
    whereOnly && 'It can only be a condition of `where`.',
    words && `It takes one of the words ${listed(words.choices)}.`,
    options?.length && `Its options are ${listed(options)}.`,
  ];
  return { examples: [example], notes: notes.filter((note) => typeof note === 'string') };
}

function differencesOf(topic: string): ReferencePage['differences'] {
  return differences
    .filter(({ rule }) => rule?.topics?.includes(topic.toLowerCase()))
    .map((difference) => ({ id: difference.id, text: warningOf(difference, {}).message }));
}

function pagesOf<T extends RegistryEntry>(
  kind: ReferencePage['kind'],
  families: Families<T>,
  detailsOf: (entry: T) => Details,
): ReferencePage[] {
  return Object.entries(families).flatMap(([family, entries]) =>
    entries.map((entry) => {
      const { name, aliases = [], usage, summary } = entry;
      return {
        kind,
        family,
        name,
        aliases,
        forms: usage.split('  or  '),
        summary,
        since: sinceOf(kind, name),
        differences: differencesOf(`${kind}/${name}`),
        ...detailsOf(entry),
      };
    }),
  );
}

export function referencePages(): ReferencePage[] {
  return [
    ...pagesOf('command', commandFamilies, ofCommand),
    ...pagesOf('aggregate', { 'In stats and charts': aggregates.entries }, ofAggregate),
    ...pagesOf('function', functionFamilies, ofFunction),
  ];
}
