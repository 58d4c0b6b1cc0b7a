// What a user can do. Each action is done to the page and to the model, and picks its object by an index.
import { expect } from 'vitest';
import { withFieldType } from '../../src/app/data/choices.ts';
import { newDataset } from '../../src/app/data/dataset.ts';
import { newTab } from '../../src/app/tabs/query-tabs.ts';
import { writeWorkspaceFile } from '../../src/workspace/file.ts';
import { writeLink } from '../../src/workspace/link/fragment.ts';
import { checkFreshResult, numberOf } from './checks.ts';
import { fileOf, queryOf } from './model.ts';
import { Page, until } from './page.ts';

const pick = (list, index) => list[index % list.length];

/** A dataset of the model, and the page's record of it. */
function pickDataset({ model, page }, index) {
  const dataset = pick(model.live, index);
  return [dataset, page.catalog.state.datasets.find(({ name, linkId }) => !linkId && name === dataset?.name)];
}

/** `begin` is called when the edit's turn comes, and gives what happens at its end, if it loads anything. */
async function queueEdit(world, edit) {
  world.model.edits.push(edit);
  if (world.model.edits.length === 1) await beginEdit(world);
}

async function beginEdit(world) {
  const [edit] = world.model.edits;
  if (!edit) return;
  edit.end = edit.begin();
  if (edit.end) return until(() => world.page.heldEdit);
  await world.model.edits.shift().done;
  await beginEdit(world);
}

function queueFile(world, name, findReplaced, start) {
  const { model } = world;
  const file = model.nextNumber();
  const begin = () => {
    const { isDouble } = findReplaced() ?? {};
    return () => model.add({ name, file, isDouble }, findReplaced());
  };
  return queueEdit(world, { fileName: `${name}.ndjson`, begin, done: start(fileOf(file, name)) });
}

function setText(tab, query, isTyped) {
  Object.assign(tab, { query, isTyped, texts: [...(tab.texts ?? []), query] });
  return tab;
}

/** Enters the active tab in the model, if the page has just made it. */
export function noteActiveTab({ model, page }, query = '', more = {}) {
  const { id } = page.tabs.active;
  if (!model.tabs.has(id)) model.tabs.set(id, setText(more, query, Boolean(more.link)));
}

/** Expects the user's text in a tab to have gone to Recently removed. */
function noteDraft({ model, page }, id) {
  const { query, isTyped, link } = model.tabs.get(id);
  if (!isTyped) return;
  const draft = page.removed.state.entries.find((entry) => entry.tab && !model.tabs.has(entry.id));
  model.tabs.set(draft.id, setText({ link, isClosed: true, draftOf: id }, query, true));
}

async function finishEdit(world) {
  const { model, page } = world;
  const edit = model.edits.shift();
  if (!edit) return;
  const release = page.heldEdit;
  page.heldEdit = undefined;
  release();
  await edit.done;
  edit.end();
  await beginEdit(world);
}

async function finishEdits(world) {
  while (world.model.edits.length > 0) await finishEdit(world);
}

export const DATASET_ACTIONS = {
  add: (world, { name }) =>
    queueFile(
      world,
      name,
      () => world.model.named(name),
      (file) => world.page.data.addFiles([file]),
    ),

  replace(world, { index }) {
    const [dataset, record] = pickDataset(world, index);
    if (!dataset) return;
    const { name, identity } = dataset;
    return queueFile(
      world,
      name,
      () => world.model.current(identity),
      (file) => world.page.data.replace(record, file),
    );
  },

  retype(world, { index, flag }) {
    const { model, page } = world;
    const [given, record] = pickDataset(world, index);
    if (!given) return;
    const { identity } = given;
    const begin = () => {
      const dataset = model.current(identity) ?? model.datasets.find((each) => each === given);
      return dataset && (() => (dataset.isDouble = flag));
    };
    const done = page.datasets.reread(record, (options) => withFieldType(options, 'v', flag ? 'double' : undefined));
    return queueEdit(world, { begin, done });
  },

  rename(world, { index, name }) {
    const [dataset, record] = pickDataset(world, index);
    if (!dataset || dataset.name === name) return;
    const rename = () => world.page.data.rename(record, name);
    if (world.model.named(name)) return expect(rename).toThrow('already a dataset');
    rename();
    dataset.name = name;
  },

  async remove(world, { index }) {
    const [dataset, record] = pickDataset(world, index);
    if (!dataset) return;
    await world.page.data.remove(record);
    dataset.removed = 'removed';
  },

  async restoreDataset({ model, page }, { index }) {
    const dataset = pick(
      model.datasets.filter(({ removed }) => removed),
      index,
    );
    for (const entry of page.removed.state.entries) {
      if (entry.dataset && (await numberOf(entry.dataset)) === dataset.file) await page.data.restore(entry.id);
    }
    if (dataset) model.restore(dataset);
  },

  finishEdit,
  finishLoad: ({ page }, { index }) => page.releaseLoad(index),
};

export const TAB_ACTIONS = {
  openTab(world, { source }) {
    const query = queryOf(source, world.model.nextNumber());
    void world.page.tabs.open(query);
    return until(() => world.page.tabs.active.state.query === query).then(() => noteActiveTab(world, query));
  },

  type({ model, page }, { source, flag }) {
    const query = queryOf(source, model.nextNumber());
    page.tabs.active.setQuery(query);
    setText(model.tabs.get(page.tabs.active.id), query, true);
    if (flag) void page.submit();
  },

  pickExample(world, { source }) {
    const { model, page } = world;
    const query = queryOf(source, model.nextNumber());
    page.tabs.offer(query);
    noteDraft(world, page.tabs.active.id);
    setText(model.tabs.get(page.tabs.active.id), query, false);
  },

  switchTab: ({ page }, { index }) => page.tabs.select(pick(page.tabs.state.tabs, index)),

  async closeTab(world, { index }) {
    const { model, page } = world;
    const tab = pick(page.tabs.state.tabs, index);
    await page.closeTab(tab);
    if (tab.query) model.tabs.get(tab.id).isClosed = true;
    else model.tabs.delete(tab.id);
    noteActiveTab(world);
  },

  restoreTab(world, { index }) {
    const { model, page } = world;
    const [id, tab] =
      pick(
        [...model.tabs].filter(([, { isClosed }]) => isClosed),
        index,
      ) ?? [];
    if (!tab) return;
    const owner = model.tabs.get(tab.draftOf);
    page.tabs.restore(id);
    if (!owner || owner.isClosed) return void Object.assign(tab, { isClosed: false, draftOf: undefined });
    model.tabs.delete(id);
    if (owner.query !== tab.query) noteDraft(world, tab.draftOf);
    setText(owner, tab.query, true);
  },
};

export const PAGE_ACTIONS = {
  async openLink(world, { name, flag, index }) {
    const file = world.model.nextNumber();
    const source = index % 2 ? name : `${name.slice(0, 3)}*`;
    const query = queryOf(source, file);
    const datasets = [{ name, from: 'link', fileName: `${name}.ndjson`, data: fileOf(file, name), options: {} }];
    const fragment = await writeLink({ query, datasets, settings: { legacyPreferred: !flag } });
    expect(await world.page.links.open(fragment)).toBe(true);
    noteActiveTab(world, query, { link: { name, file, source, dividesExactly: flag } });
  },

  async importWorkspace(world, { name }) {
    const { model, page } = world;
    const file = model.nextNumber();
    const datasets = [newDataset(name, { data: fileOf(file, name), fileName: `${name}.ndjson`, options: {} })];
    const tabs = [newTab(queryOf(name, file), [], `Imported ${file}`)];
    const contents = writeWorkspaceFile({ datasets, tabs, saved: [], history: [], settings: [] });
    const importing = page.data.addFiles([new File([contents], 'team.pplworkspace')]);
    await finishEdits(world);
    await importing;
    const { id } = page.tabs.state.tabs.find(({ title }) => title === `Imported ${file}`);
    model.tabs.set(id, setText({}, queryOf(model.freeName(name), file), false));
    model.add({ name, file });
  },

  async emptyRemoved({ model, page }) {
    await page.removed.erase();
    model.empty();
  },

  async reload(world) {
    const { id } = world.page.tabs.active;
    await world.page.close();
    world.page = await Page.open();
    const lost = world.model.edits.splice(0).flatMap(({ fileName }) => fileName ?? []);
    expect([world.page.tabs.active.id, world.page.workspace.state.unfinished]).toEqual([id, lost]);
  },

  /** Lets every load end, and runs the active tab. */
  async runToTheEnd(world) {
    const { model, page } = world;
    await finishEdits(world);
    if (!page.tabs.active.state.query) return;
    await page.releaseLoadsUntil(page.submit());
    await page.releaseLoadsUntil(until(() => page.tabs.active.runner.state.phase === 'idle'));
    await checkFreshResult(model, page);
  },
};
