// What the user expects of the page, in terms that share no code with it. Each file holds one row with a number of its
// own, so that a result says exactly which files it was read from.

export const fileOf = (number, name) => new File([`{"file":${number},"v":3}\n`], `${name}.ndjson`);

/** A wildcard may span fields of two types, so only a query of one dataset looks at `v`. */
export function queryOf(source, number) {
  const value = source.endsWith('*') ? '3' : 'v';
  return `source=${source} | eval half = ${value} / 2, query = ${number} | sort file | fields query, file, half`;
}

export class Model {
  /** Every dataset that was not emptied: `{ identity, name, file, isDouble, removed?: 'removed' | 'replaced' }`. */
  datasets = [];
  /** By the page's id: `{ query, isTyped, link?, isClosed?, draftOf? }`. */
  tabs = new Map();
  /** The loads that the user has asked for and that have not ended, the first first. */
  edits = [];
  #lastNumber = 0;

  nextNumber() {
    return ++this.#lastNumber;
  }

  get live() {
    return this.datasets.filter(({ removed }) => !removed);
  }

  current(identity) {
    return this.live.find((dataset) => dataset.identity === identity);
  }

  named(name) {
    return this.live.find((dataset) => dataset.name === name);
  }

  freeName(wanted) {
    let number = 1;
    const name = () => (number === 1 ? wanted : `${wanted}_${number}`);
    while (this.named(name())) number++;
    return name();
  }

  add({ name, file, isDouble = false }, replaced) {
    const place = replaced ?? { identity: file, name: this.freeName(name) };
    if (replaced) replaced.removed = 'replaced';
    this.datasets.push({ identity: place.identity, name: place.name, file, isDouble });
  }

  restore(dataset) {
    const successor = this.current(dataset.identity);
    if (successor && dataset.removed === 'replaced') {
      dataset.name = successor.name;
      successor.removed = 'replaced';
    } else {
      dataset.name = this.freeName(dataset.name);
      if (successor) dataset.identity = this.nextNumber();
    }
    dataset.removed = undefined;
  }

  empty() {
    this.datasets = this.live;
    for (const [id, { isClosed }] of this.tabs) if (isClosed) this.tabs.delete(id);
  }

  /** The rows of a query in a tab with this link, or with none. No rows stands for the error that no dataset matches. */
  rowsOf(query, link) {
    const [, source, number] = /^source=(\S+) .* query = (\d+)/.exec(query);
    const fits = (pattern, name) => (pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern);
    const own = this.live.filter(({ name }) => !link || !fits(link.source, name));
    const read = [...(link ? [link] : []), ...own].filter(({ name }) => fits(source, name));
    const half = ({ isDouble }) => (link?.dividesExactly || (isDouble && !source.endsWith('*')) ? 1.5 : 1);
    return read.sort((a, b) => a.file - b.file).map((dataset) => [Number(number), dataset.file, half(dataset)]);
  }
}
