import { expose } from 'comlink';
import { parseLines } from './parse-lines.js';

const tables = {};

expose({
  async load(name, file) {
    tables[name] = await parseLines(file);
  },
  query: () => undefined,
});
