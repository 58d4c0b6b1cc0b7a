import type { Range } from '../../common/errors.ts';
import { listOf, plural } from '../../common/wording.ts';
import { aggregates } from '../../engine/aggregates/registry.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Field } from '../../engine/binder/scope.ts';
import { functions } from '../../engine/builtins/functions.ts';
import { commands } from '../../engine/commands/registry.ts';
import { RELEASES, sinceOf } from '../../engine/differences/since.ts';
import { type Leaf, leavesOf } from '../../language/leaves.ts';
import { quoteDataset, quoteField, unquoteName } from '../../language/names.ts';
import { parser } from '../../language/ppl.grammar';
import type { Indexing } from '../../values/indexing.ts';
import type { Help, Hover } from './answers.ts';
import { type Cursor, cursorAt } from './cursor.ts';
import { fieldsAt, listedTypeOf } from './fields.ts';
import { type Callable, callableNamed, callHelp, commandHelp } from './help.ts';
import { scopesAfter } from './scopes.ts';
import { commonValues } from './values.ts';

const MAX_VALUES = 5;

/** Finds the field that a token names. A name that the stage defines is looked up in the stage's output. */
function fieldNamed({ text, parent }: Leaf, cursor: Cursor, catalog: Catalog): Field | undefined {
  const name = unquoteName(text);
  const before = (): Field | undefined => fieldsAt(cursor, catalog).find((field) => field.name === name);
  const after = (): Field | undefined =>
    scopesAfter(`${cursor.query.slice(0, cursor.stage.to)}\n|`, catalog)
      .at(-1)
      ?.find(name);
  const isGiven = parent === 'Alias' || (parent === 'Assignment' && !cursor.expected.has('Number'));
  return isGiven ? (after() ?? before()) : (before() ?? after());
}

function describeIndexing({ type, analysis }: Indexing): string {
  const [match, kind] = type === 'text' ? ['word by word', 'analyzer'] : ['as a whole', 'normalizer'];
  return `A string, which a search matches ${match}${analysis ? `, through the ${kind} ${analysis.name}` : ''}.`;
}

async function fieldHelp(field: Field, { query }: Cursor, catalog: Catalog): Promise<Help> {
  const { name, value, index } = field;
  const common = (await commonValues(field, query, catalog)).slice(0, MAX_VALUES);
  const facts = [
    index?.indexing && describeIndexing(index.indexing),
    value.multiValued && 'Some rows hold several values.',
    common.length > 0 &&
      `Commonest in the dataset: ${common.map(({ insert, detail }) => `${insert} (${detail})`).join(', ')}.`,
  ];
  return { title: `${quoteField(name)}: ${listedTypeOf(field)}`, text: facts.filter(Boolean).join(' ') || undefined };
}

function datasetHelp(name: string, { datasets }: Catalog): Help | undefined {
  const table = datasets.get(name);
  if (!table) return undefined;
  const names = table.fields.map((field) => quoteField(field.name));
  const size = table.rowCount > 0 ? plural(table.rowCount, 'row') : plural(names.length, 'field');
  return { title: `${quoteDataset(name)}: ${size}`, text: listOf(names, 'and') };
}

/** Returns a call's page in the reference. A call that only one command takes is on that command's page. */
function topicOf(entry: Callable, { command }: Cursor): string {
  if (functions.find(entry.name) === entry) return `function/${entry.name}`;
  return aggregates.find(entry.name) === entry ? `aggregate/${entry.name}` : `command/${command?.name}`;
}

async function helpFor(leaf: Leaf, cursor: Cursor, catalog: Catalog): Promise<Omit<Hover, keyof Range> | undefined> {
  const word = leaf.text.toLowerCase();
  switch (leaf.type) {
    case 'CommandName':
    case 'Keyword': {
      const command = commands.find(leaf.type === 'CommandName' ? word : leaf.parent === 'Source' ? 'search' : '');
      return command && { ...commandHelp(command), topic: `command/${command.name}`, since: sinceOf('command', word) };
    }
    case 'FunctionName': {
      const entry = callableNamed(word, cursor, !cursor.expected.has('kw_interval'));
      if (!entry) return undefined;
      const topic = topicOf(entry, cursor);
      const [kind] = topic.split('/');
      const since = kind === 'function' || kind === 'aggregate' ? sinceOf(kind, word) : undefined;
      return { ...callHelp(entry), topic, since };
    }
    case 'OptionName': {
      const found = Object.entries(cursor.command?.options ?? {}).find(([name]) => name.toLowerCase() === word);
      const since = RELEASES.option.get(`${cursor.command?.name}.${word}`.toLowerCase());
      return found && { title: `${found[0]}=${found[1].choices?.join('|') ?? ''}`, text: found[1].help, since };
    }
    case 'Dataset':
      return datasetHelp(unquoteName(leaf.text), catalog);
    case 'Field': {
      const field = fieldNamed(leaf, cursor, catalog);
      return field && fieldHelp(field, cursor, catalog);
    }
    default:
      return undefined;
  }
}

/** Explains the token that holds the character at the position. */
export async function hover(query: string, position: number, catalog: Catalog): Promise<Hover | undefined> {
  const leaf = leavesOf(parser.parse(query), query).find(({ from, to }) => from <= position && position < to);
  const cursor = leaf && cursorAt(query, leaf.from);
  const help = leaf && cursor && (await helpFor(leaf, cursor, catalog));
  return help && leaf && { ...help, from: leaf.from, to: leaf.to };
}
