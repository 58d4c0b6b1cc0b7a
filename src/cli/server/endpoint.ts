import { pipeline } from 'node:stream/promises';
import { isObject } from '../../common/json.ts';
import type { QueryRequest } from '../../engine/api.ts';
import type { EngineOptions } from '../../engine/settings/settings.ts';
import type { EngineClient } from '../../worker/types.ts';
import { failureOfQuery } from './failures.ts';
import { HttpError, type HttpRoute, JSON_TYPE, readBody, whileOpen } from './http.ts';
import { flatResponse, jdbcResponse } from './responses.ts';

/** The content type of the `csv` and `raw` formats. A cluster does write `plain/text` in this order. */
const FLAT_TYPE = 'plain/text; charset=UTF-8';

function readRequest(body: string, parameters: URLSearchParams): QueryRequest {
  let request: unknown;
  try {
    request = JSON.parse(body);
  } catch (error) {
    throw new HttpError(400, `The body is not JSON: ${(error as Error).message}`);
  }
  if (!isObject(request) || typeof request.query !== 'string') {
    throw new HttpError(400, 'The body needs a query: {"query": "source=…"}.');
  }
  const { query, highlight, fetch_size = parameters.get('fetch_size') } = request;
  const { include_metadata = parameters.get('include_metadata') === 'true' } = request;
  // The engine validates the members.
  const size = typeof fetch_size === 'string' ? Number(fetch_size) : fetch_size;
  return { query, highlight: highlight ?? undefined, fetch_size: size ?? undefined, include_metadata } as QueryRequest;
}

/** Makes the route for `POST /_plugins/_ppl`, which queries the engine's datasets. */
export function endpoint(engine: EngineClient, options: EngineOptions): HttpRoute {
  return {
    method: 'POST',
    async answer(incoming, response, { searchParams }) {
      const signal = whileOpen(response);
      const request = readRequest(await readBody(incoming), searchParams);
      const format = (searchParams.get('format') || 'jdbc').toLowerCase();
      if (!['jdbc', 'csv', 'raw'].includes(format)) {
        throw new HttpError(400, `The format must be jdbc, csv or raw, not ${format}.`);
      }
      const result = await engine.query(request, signal, options).catch(async (error) =>
        Promise.reject(
          await failureOfQuery(
            error,
            request.query,
            engine.assistant(() => options),
          ),
        ),
      );
      const sanitize = format === 'csv' && (searchParams.get('sanitize') ?? 'true').toLowerCase() === 'true';
      const parts =
        format === 'jdbc' ? jdbcResponse(result) : flatResponse(result, format === 'csv' ? ',' : '|', sanitize);
      response.setHeader('content-type', format === 'jdbc' ? JSON_TYPE : FLAT_TYPE);
      await pipeline(parts, response).finally(() => result.release());
    },
  };
}
