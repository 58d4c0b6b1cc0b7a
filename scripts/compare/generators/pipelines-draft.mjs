// A pipeline while it is being generated: its stages so far, and the columns that they leave.

/** A column has a `kind`, and perhaps some `literals` that occur in it. */
export const column = (name, kind, ...literals) => ({ name, kind, literals });

const TIMES = ["'2023-10-31 06:00:00'", "'2023-11-02 00:00:00'"];
const depot = column('depot', 'text', "'north'", "'east'", "'pier'");
const carrier = column('carrier', 'text', "'van-1'", "'bike-1'");

export const COLUMNS = {
  deliveries: [
    column('id', 'number', 4, 11, 19),
    column('@timestamp', 'time', ...TIMES),
    column('delivered', 'time', ...TIMES),
    depot,
    carrier,
    column('state', 'text', "'OPEN'", "'LOST'"),
    column('driver', 'text', "'noor'", "'Ivo Maes'"),
    column('items', 'number', 3, 12, 100),
    column('value', 'number', 0, 250, 2000),
    column('weight', 'number', 2.5, 40, 500),
    column('insured', 'flag', true, false),
    column('scanner', 'ip', "'10.2.0.7'", "'172.20.1.4'"),
    column('note', 'text', "'returned'"),
    column('manifest', 'text', "'{}'"),
    column('origin', 'object'),
    column('origin.town', 'text', "'Porto'", "'Cork'"),
    column('origin.land', 'text', "'PT'", "'FI'"),
    column('stops', 'nested'),
  ],
  depots: [
    column('number', 'number', 2, 4),
    depot,
    carrier,
    column('region', 'text', "'coast'", "'plain'"),
    column('grade', 'number', 1, 2),
    column('capacity', 'number', 40, 400),
    column('rent', 'number', 7.25, 50),
  ],
  staff: [
    column('badge', 'number', 2, 3),
    column('person', 'text', "'pia'"),
    column('shift', 'text', "'day'"),
    column('years', 'number', 2, 9),
  ],
};

export const SCALARS = ['number', 'text', 'time', 'flag', 'ip'];

/** Thrown when a command needs a column that the pipeline does not have, so that another command is tried. */
export class Unsuitable extends Error {}

export class Draft {
  stages = [];
  columns = [];
  /** A column whose values differ in every row, if there still is one. */
  unique;
  #choices;
  #names = 0;

  /** `choices` is an iterator of natural numbers, which decide everything. */
  constructor(choices, table) {
    this.#choices = choices;
    if (!table) return;
    this.columns = [...COLUMNS[table]];
    this.unique = this.columns[0].name;
    this.stages.push(`source=${table}`);
  }

  get text() {
    return this.stages.join(' | ');
  }

  /** Starts a subsearch. */
  fork(table) {
    const fork = new Draft(this.#choices, table);
    fork.#names = this.#names + 20;
    return fork;
  }

  pick(values) {
    if (values.length === 0) throw new Unsuitable();
    return values[this.#choices.next().value % values.length];
  }

  oneIn(count) {
    return this.#choices.next().value % count === 0;
  }

  /** Gives one of the texts, or more often nothing. */
  maybe(...texts) {
    return this.oneIn(3) ? this.pick(texts) : '';
  }

  ofKind(...kinds) {
    return this.columns.filter(({ kind }) => kinds.includes(kind));
  }

  field(...kinds) {
    return this.pick(this.ofKind(...kinds));
  }

  /** Picks from one to `most` different columns. */
  fields(most, ...kinds) {
    const count = this.pick(Array.from({ length: most }, (_, index) => index + 1));
    return [...new Set(Array.from({ length: count }, () => this.field(...kinds)))];
  }

  need(name) {
    return this.pick(this.columns.filter((each) => each.name === name));
  }

  newName(stem) {
    return `${stem}_${++this.#names}`;
  }

  /** Adds a stage, and the columns that it makes or replaces. */
  add(stage, ...made) {
    this.stages.push(stage.replace(/ {2,}/g, ' ').trim());
    this.columns = [...this.columns.filter(({ name }) => !made.some((each) => each.name === name)), ...made];
    if (made.some(({ name }) => name === this.unique)) this.unique = undefined;
  }

  /** Adds a stage after which only the given columns exist. */
  replace(stage, columns) {
    this.add(stage);
    this.columns = columns;
    if (!columns.some(({ name }) => name === this.unique)) this.unique = undefined;
  }

  /** Fixes the order of the rows, for a command whose answer hangs on it. */
  order() {
    const lead = this.unique && this.oneIn(5) ? [this.field(...SCALARS).name] : [];
    const keys = this.unique ? new Set([...lead, this.unique]) : this.ofKind(...SCALARS).map(({ name }) => name);
    if (this.ofKind(...SCALARS).length === 0 || keys.length > 6) throw new Unsuitable();
    // The same sort twice in a row has sent a cluster's planner into a loop that cancelling did not end.
    if (this.stages.at(-1)?.startsWith('sort ')) this.stages.pop();
    this.add(`sort ${[...keys].map((name) => this.maybe('- ') + name).join(', ')}`);
  }
}

export const namesOf = (columns) => columns.map(({ name }) => name).join(', ');

function test(draft) {
  const { name, kind, literals } = draft.field(...SCALARS);
  if (literals.length === 0 || draft.oneIn(8)) return `${draft.pick(['isnull', 'isnotnull'])}(${name})`;
  const literal = draft.pick(literals);
  if (kind === 'flag') return `${name} = ${literal}`;
  if (kind === 'number' && draft.oneIn(4)) return `${name} between ${literals[0]} and ${literals.at(-1)}`;
  if (kind !== 'text') return `${name} ${draft.pick(['<', '<=', '>', '>=', '!='])} ${literal}`;
  return draft.pick([
    `${name} = ${literal}`,
    `${name} != ${literal}`,
    `${name} ${draft.maybe('not ')}in (${literals.join(', ')})`,
    `like(${name}, ${literal.slice(0, 3)}%')`,
  ]);
}

export const conditionOf = (draft) =>
  draft.oneIn(4) ? `${test(draft)} ${draft.pick(['and', 'or'])} ${test(draft)}` : test(draft);
