// Steps that bring in other rows: joins, lookups, subsearches and unions.
import { stats } from './pipelines-aggregating.mjs';
import { COLUMNS, column } from './pipelines-draft.mjs';
import { fields, where } from './pipelines-shaping.mjs';

const LINKS = [
  { table: 'depots', ours: 'depot', theirs: 'depot' },
  { table: 'staff', ours: 'driver', theirs: 'person' },
];

/** Picks a table that the draft has a key of, with the columns that it would add. */
function linkOf(draft) {
  const link = draft.pick(LINKS.filter(({ ours }) => draft.columns.some(({ name }) => name === ours)));
  const added = COLUMNS[link.table].filter(
    ({ name }) => name !== link.theirs && !draft.columns.some((own) => own.name === name),
  );
  return { ...link, added };
}

function filtered(draft, table) {
  const other = draft.fork(table);
  if (draft.oneIn(2)) where(other);
  return other;
}

function join(draft) {
  const { table, ours, theirs, added } = linkOf(draft);
  const type = draft.pick(['inner', 'left', 'left', 'semi', 'anti']);
  const other = filtered(draft, table);
  const byName = draft.oneIn(2);
  if (byName && ours !== theirs) other.add(`rename ${theirs} as ${ours}`);
  const max = byName && draft.oneIn(4) ? 'max=1' : '';
  if (max) other.add(`sort ${other.unique}`);
  const right = other.stages.length > 1 ? `[ ${other.text} ]` : table;
  const stage = byName
    ? `join type=${type} ${max} ${draft.maybe('overwrite=false')} ${ours} ${right}`
    : `${type} join left=l right=r on l.${ours} = r.${theirs} ${draft.maybe(`and r.${other.unique} != 2`)} ${right}`;
  draft.add(stage, ...(['semi', 'anti'].includes(type) ? [] : added));
  if (table === 'depots') draft.unique = undefined;
}

function lookup(draft) {
  const { table, ours, theirs, added } = linkOf(draft);
  const source = draft.pick(added);
  const target = draft.oneIn(4) ? draft.field(source.kind) : source;
  const output = `${draft.pick(['replace', 'append', 'output'])} ${source.name} as ${target.name}`;
  if (draft.oneIn(4)) draft.add(`lookup ${table} ${theirs} as ${ours}`, ...added);
  else draft.add(`lookup ${table} ${theirs} as ${ours} ${output}`, target);
  if (table === 'depots') draft.unique = undefined;
}

function subsearch(draft) {
  const { table, ours, theirs } = linkOf(draft);
  const other = filtered(draft, table);
  const [matches, number] = [`source=staff | where person = ${ours}`, other.field('number').name];
  const found = column(draft.newName('found'), 'number', 2);
  draft.pick([
    () => draft.add(`where ${ours} ${draft.maybe('not ')}in [ ${other.text} | fields ${theirs} ]`),
    () => draft.add(`where ${draft.maybe('not ')}exists [ ${matches} ]`),
    () => draft.add(`where ${draft.field('number').name} > [ ${other.text} | stats min(${number}) ]`),
    () => draft.add(`eval ${found.name} = [ ${matches} | stats ${draft.pick(['count()', 'max(years)'])} ]`, found),
  ])();
}

/** Builds a subsearch whose rows can be put below others. */
function part(draft) {
  const other = filtered(draft, draft.pick(['deliveries', 'deliveries', 'depots']));
  (draft.oneIn(4) ? stats : fields)(other);
  return other;
}

function stack(draft, stage, others) {
  draft.add(stage, ...others.flatMap(({ columns }) => columns));
  draft.unique = undefined;
}

function append(draft) {
  const other = part(draft);
  fields(draft);
  stack(draft, draft.oneIn(2) ? `append [ ${other.text} ]` : `union [ search ${other.text} ]`, [other]);
}

function appendpipe(draft) {
  fields(draft);
  const other = draft.fork();
  other.columns = draft.columns;
  draft.pick([where, stats])(other);
  stack(draft, `appendpipe [ ${other.text} ]`, [other]);
}

function appendcol(draft) {
  const [key, count] = [draft.pick(COLUMNS.deliveries.slice(3, 6)), column(draft.newName('rows'), 'number', 2)];
  draft.pick(draft.stages.slice(0, 1).filter((source) => source.endsWith('=deliveries')));
  fields(draft);
  draft.order();
  draft.add(
    `appendcol ${draft.maybe('override=true')} [ stats count() as ${count.name} by ${key.name} | sort ${key.name} ]`,
    count,
  );
}

/** Starts a draft with the rows of two subsearches. */
export function startWithUnion(draft) {
  const parts = [part(draft), part(draft)];
  stack(
    draft,
    `| ${draft.pick(['union', 'multisearch'])} ${parts.map(({ text }) => `[search ${text}]`).join(' ')}`,
    parts,
  );
}

export const combiningSteps = [join, join, lookup, lookup, subsearch, append, append, appendpipe, appendcol];
