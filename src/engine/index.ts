// The `ppl-playground/engine` export. Whatever is exported here must keep working in every later release.
import { toPplError } from '../common/errors.ts';
import type { Engine, EngineOptions } from './api.ts';
import { readDataset, Session } from './session.ts';
import { WHOLE } from './vocabulary/whole.ts';

export { PplError } from '../common/errors.ts';
export type { Engine, EngineOptions, LoadOptions, QueryRequest, QueryResponse } from './api.ts';

export function createEngine(options?: EngineOptions): Engine {
  const session = new Session(options, WHOLE);
  return {
    async load(name, data, loadOptions) {
      const { mapping, fileName } = loadOptions ?? {};
      session.datasets.set(name, await readDataset(name, data, { mapping, fileName }));
    },
    async query(request) {
      const result = await session.run(request);
      try {
        return result.toResponse();
      } catch (error) {
        throw toPplError(error, { from: 0, to: request.query.length });
      } finally {
        result.release();
      }
    },
  };
}
