import { expose } from 'comlink';
import { createEngine } from '../../src/library/index.ts';

const engine = createEngine();

expose({
  load: (name, file) => engine.load(name, file),
  async query({ ppl, highlight }) {
    const { schema, datarows } = await engine.query({ query: ppl, highlight });
    if (!highlight) return datarows;
    return datarows.map((row) => row.filter((_, column) => schema[column].name !== '_highlight'));
  },
});
