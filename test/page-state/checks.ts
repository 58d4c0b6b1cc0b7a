import { expect } from 'vitest';

export async function numberOf({ data }) {
  return JSON.parse(await data.text()).file;
}

function rowsIn({ cache: { result } }) {
  return result.cells({ rowStart: 0, rowEnd: result.total, columnStart: 0, columnEnd: 3 });
}

/** The listed datasets and Recently removed hold together all that was not emptied, and nothing else. */
async function checkDatasets(model, { catalog, removed }) {
  const summary = (name, file, isDouble, removal) => [file, name, isDouble, removal ?? 'listed'].join();
  const kept = removed.state.entries.flatMap(({ dataset }) => dataset ?? []);
  const found = [...catalog.state.datasets.filter(({ linkId }) => !linkId), ...kept].map(async (each) => {
    const removal = each.removed && (each.removed.wasReplaced ? 'replaced' : 'removed');
    return summary(each.name, await numberOf(each), each.options.types?.v === 'double', removal);
  });
  const expected = model.datasets.map(({ name, file, isDouble, removed }) => summary(name, file, isDouble, removed));
  expect((await Promise.all(found)).sort()).toEqual(expected.sort());
}

function checkTabs(model, { tabs, removed }) {
  const kept = removed.state.entries.flatMap(({ tab }) => tab ?? []);
  const found = [...tabs.state.tabs, ...kept].map(({ id, query, removed }) => [id, query, Boolean(removed)]);
  expect(found.sort()).toEqual(
    [...model.tabs].map(([id, { query, isClosed = false }]) => [id, query, isClosed]).sort(),
  );
  expect(tabs.active.state.query).toBe(model.tabs.get(tabs.active.id).query);
}

/** A result that a tab does not mark as stale is that of a query of this tab, over this tab's data. */
async function checkResults(model, { shownTabs }) {
  for (const { id, runner } of shownTabs) {
    const { answer } = runner.state;
    if (!answer || answer.dataChanged) continue;
    const rows = await rowsIn(answer).catch((error) => (runner.state.answer === answer ? error : undefined));
    if (!rows) continue;
    const { link, texts } = model.tabs.get(id);
    expect(texts).toContain(answer.query);
    expect(rows).toEqual(model.rowsOf(answer.query, link));
  }
}

export async function checkAll(model, page) {
  await checkDatasets(model, page);
  checkTabs(model, page);
  await checkResults(model, page);
}

/** Call it once a run of the active tab has ended, with no load pending. */
export async function checkFreshResult(model, { tabs: { active } }) {
  const { query, link } = model.tabs.get(active.id);
  const { answer, failure } = active.runner.state;
  const expected = model.rowsOf(query, link);
  if (expected.length === 0) return expect(failure.error.code).toBe('NOT_FOUND');
  expect([failure?.error.message, answer?.query, Boolean(answer?.dataChanged)]).toEqual([undefined, query, false]);
  expect(await rowsIn(answer)).toEqual(expected);
}
