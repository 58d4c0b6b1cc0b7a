import { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } from '@duckdb/duckdb-wasm';
import workerUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
import wasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url';

export async function startDuckDb() {
  const database = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
  await database.instantiate(new URL(wasmUrl, location.href).href);
  const connection = await database.connect();
  return {
    async load(name, file) {
      await database.registerFileHandle(file.name, file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
      const types = name === 'logs' ? ", types = {'@timestamp': 'TIMESTAMP'}" : '';
      await connection.query(
        `CREATE TABLE ${name} AS FROM read_csv('${file.name}', allow_quoted_nulls = false${types})`,
      );
    },
    query: async ({ sql }) => (await connection.query(sql)).toArray().map((row) => row.toArray()),
  };
}
