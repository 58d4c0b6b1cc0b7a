import { desc, from, op } from 'arquero';
import { expose } from 'comlink';

const tables = {};

async function load(name, file) {
  const rows = [];
  let rest = '';
  for await (const text of file.stream().pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split('\n');
    rest = lines.pop();
    for (const line of lines) rows.push(JSON.parse(line));
  }
  const names = new Set(rows.slice(0, 1000).flatMap(Object.keys));
  if (names.has('@timestamp')) for (const row of rows) row['@timestamp'] = Date.parse(row['@timestamp']);
  tables[name] = from(rows, [...names]);
}

// Arquero compiles these functions from their source, so they must stay as they are written, and `op` must keep its name.
const QUERIES = {
  count_filter: ({ logs }) => logs.filter((d) => d.status >= 500 && d.service === 'checkout').count(),
  filter_head: ({ logs }) =>
    logs
      .filter((d) => d.level === 'ERROR' && d.latency_ms > 1000)
      .select('@timestamp', 'service', 'latency_ms', 'message')
      .slice(0, 100),
  group_low_cardinality: ({ logs }) =>
    logs
      .groupby('service')
      .rollup({ n: op.count(), a: op.mean('latency_ms'), m: op.max('bytes') })
      .orderby('service')
      .select('n', 'a', 'm', 'service'),
  group_high_cardinality: ({ logs }) =>
    logs
      .groupby('url')
      .rollup({ n: op.count(), a: op.mean('bytes') })
      .orderby(desc('n'), 'url')
      .slice(0, 10)
      .select('n', 'a', 'url'),
  group_two_keys: ({ logs }) =>
    logs
      .groupby('host', 'status')
      .rollup({ n: op.count(), a: op.mean('latency_ms') })
      .orderby('host', 'status')
      .select('n', 'a', 'host', 'status'),
  distinct_count: ({ logs }) =>
    logs
      .filter((d) => d.user_id != null)
      .groupby('service')
      .rollup({ n: op.distinct('user_id') })
      .orderby('service')
      .select('n', 'service'),
  hourly_span: ({ logs }) =>
    logs
      .groupby({ hour: (d) => d['@timestamp'] - (d['@timestamp'] % 3600000) })
      .count()
      .orderby('hour')
      .select('count', 'hour'),
  eval_case: ({ logs }) =>
    logs
      .groupby({ outcome: (d) => (d.status >= 500 ? 'server_error' : d.status >= 400 ? 'client_error' : 'ok') })
      .rollup({ n: op.count(), a: 'op.mean(d.latency_ms * 0.5 + d.bytes / 1024)' })
      .orderby('outcome')
      .select('n', 'a', 'outcome'),
  top_n: ({ logs }) =>
    logs
      .orderby(desc('latency_ms'), '@timestamp', 'url')
      .select('@timestamp', 'service', 'url', 'latency_ms')
      .slice(0, 100),
  like_filter: ({ logs }) => logs.filter("op.indexof(d.message, 'timeout') >= 0").count(),
  rex_group: ({ logs }) =>
    logs
      .derive({ errtype: 'op.match(d.message, /([A-Z][a-zA-Z]+Exception)/, 1)' })
      .filter((d) => d.errtype != null)
      .groupby('errtype')
      .count()
      .orderby('errtype')
      .select('count', 'errtype'),
  dedup_count: ({ logs }) =>
    logs
      .filter((d) => d.user_id != null)
      .dedupe('user_id')
      .count(),
  join_group: ({ logs, users }) =>
    logs
      .select('user_id', 'latency_ms')
      .join(users.filter((d) => d.plan !== 'free').select('id', 'country'), ['user_id', 'id'])
      .groupby('country')
      .rollup({ n: op.count(), a: op.mean('latency_ms') })
      .orderby('country')
      .select('n', 'a', 'country'),
  graph_lookup({ people }) {
    let n = 0;
    for (let level = people.filter((d) => d.reportsTo == null); level.numRows() > 0; n += level.numRows()) {
      level = people.semijoin(level, ['reportsTo', 'name']);
    }
    return from([{ n }]);
  },
};

expose({ load, query: ({ name }) => QUERIES[name]?.(tables).objects().map(Object.values) });
