// The `ppl-playground/engine` export. Whatever is exported here must keep working in every later release.

import { PplError, toPplError } from '../common/errors.ts';
import type { Engine } from '../engine/api.ts';
import { ALL_BUILTINS } from '../engine/builtins/all.ts';
import { readDataset, Session } from '../engine/session.ts';
import type { EngineOptions } from '../engine/settings/settings.ts';
import { readSettings } from '../engine/settings/settings.ts';
import { pickReadOptions } from '../ingest/read-options.ts';
import { withAdvice } from '../services/assist/advice.ts';
import { lint } from '../services/assist/lint.ts';

export { PplError } from '../common/errors.ts';
export type { Engine, LoadOptions, QueryRequest, QueryResponse } from '../engine/api.ts';
export type { EngineOptions } from '../engine/settings/settings.ts';

export function createEngine(options?: EngineOptions): Engine {
  const session = new Session(options, { builtins: ALL_BUILTINS, advise: withAdvice });
  return {
    async load(name, data, loadOptions) {
      const options = { ...pickReadOptions(loadOptions), fileName: loadOptions?.fileName };
      session.datasets.set(name, await readDataset(name, data, options));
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
    async validate(query) {
      if (typeof query !== 'string') throw new PplError('ARGUMENT', "validate takes a query's text.");
      const diagnostics = lint(query, { datasets: session.datasets, settings: readSettings(options) });
      return diagnostics.map(({ code = 'ADVICE', ...rest }) => ({ code, ...rest }));
    },
  };
}
