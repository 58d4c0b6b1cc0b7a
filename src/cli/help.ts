import { READ_FLAGS_HELP, SETTING_FLAGS_HELP } from './flags.ts';
export const HELP = `Runs OpenSearch's Piped Processing Language (PPL) on your own files.

Usage
  ppl-playground [FILE…]              Serve the page, and POST /_plugins/_ppl, on this machine
  ppl-playground query 'PPL' [FILE…]  Print the result of a query
  ppl-playground check FILE…          Run the examples in Markdown and HTML, and compare their printed results

A FILE is JSON, NDJSON, CSV or log lines, and may be gzipped. orders.json is the dataset orders,
NAME=FILE chooses the name, and - is standard input. With no data, the samples are there to query.

Serving
  --port N              The port; 0 is any. The default is the first free one from 7750
  --open                Open the page in a browser
  --cluster URL         Let the page reach this OpenSearch cluster, with no CORS settings

Query
  --format FORMAT       table (the default), json, ndjson, csv or markdown

Check
  --data FILE           A dataset for the examples, beside the samples. Repeat it for more

Query or check
  --cluster URL         Run on this OpenSearch cluster. To sign in, set OPENSEARCH_USERNAME and
                        OPENSEARCH_PASSWORD, or OPENSEARCH_TOKEN, or OPENSEARCH_API_KEY

Reading files
${READ_FLAGS_HELP}

Any of them
  --set NAME=VALUE      A cluster setting, such as plugins.ppl.query.timeout=5m. Repeat it for more
${SETTING_FLAGS_HELP}
  --help, --version

Examples
  ppl-playground --open orders.json
  ppl-playground query 'source=orders | stats sum(total) by country' orders.json
  cat app.log | ppl-playground query 'source=app | patterns message' --format csv
`;
