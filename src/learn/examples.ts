export interface Example {
  title: string;
  query: string;
}

function example(title: string, ...stages: string[]): Example {
  return { title, query: stages.join('\n| ') };
}

/** What the Graph tab offers when it has nothing to draw. */
export const graphExample = example(
  'Where can each traveler fly?',
  'source=travelers',
  'graphLookup airports start=nearestAirport edge=connects-->airport maxDepth=3 supportArray=true as reachable',
);

/** The first is what a first visit shows. */
export const examples: readonly Example[] = [
  example(
    'Failed requests, newest first',
    'source=weblogs',
    'where status >= 400',
    'fields @timestamp, service, url, status, latency_ms, message',
    'sort - @timestamp',
  ),
  example(
    'Health of each service',
    'source=weblogs',
    'eval failed = if(status >= 500, 1, 0)',
    'stats count() as requests, sum(failed) as errors, avg(latency_ms) as avg_ms, max(latency_ms) as max_ms by service',
    'sort - errors',
  ),
  example(
    'Who was waiting for whom?',
    'source=weblogs status>=503',
    "parse message 'Timeout after (?<waited>[0-9]+)ms waiting for (?<cause>.+)'",
    'eval waited_ms = cast(waited as int)',
    'stats count() as timeouts, min(@timestamp) as began, max(waited_ms) as longest_ms by service, cause',
    'sort began',
  ),
  example(
    'Search the logs, with highlights',
    'source=weblogs timeout OR "connection pool"',
    'fields @timestamp, service, level, message',
    'sort @timestamp',
  ),
  example('The busiest clients', 'source=weblogs', 'top 5 client_ip, user_agent'),
  example(
    'What shoppers search for',
    'source=weblogs service="search"',
    "parse url '.*q=(?<term>.+)'",
    'stats count() as searches by term',
    'sort - searches',
  ),
  example(
    'The slowest request of each service',
    'source=weblogs',
    'sort - latency_ms',
    'dedup service',
    'rename geo.city as city',
    'fields service, latency_ms, url, city, message',
  ),
  example(
    'Who works under whom?',
    "graphLookup employees start='Marisol' edge=name-->reportsTo maxDepth=3 filter=(status = 'active') as staff",
  ),
  graphExample,
  example(
    'Find anomalies in taxi rides',
    'source=nyc_taxi',
    'fields timestamp, value',
    "ad time_field='timestamp'",
    'where anomaly_grade > 0',
  ),
  example('Cluster flowers by their measurements', 'source=iris_data', 'fields - species', 'kmeans centroids=3'),
  example(
    'Convert text with units to numbers',
    'source=weblogs "Timeout after"',
    "parse message 'Timeout after (?<waited>[^ ]+) .*'",
    'convert rmunit(waited) as waited_ms',
    'fields @timestamp, service, waited, waited_ms',
    'sort - waited_ms',
  ),
  example(
    'Balances by age group',
    'source=accounts',
    "eval age_group = case(age < 30, '20s', age < 40, '30s' else '40s')",
    'stats count() as customers, avg(balance) as avg_balance by age_group',
  ),
  example(
    'Build and take apart text',
    'source=accounts',
    "parse address '[0-9]+ (?<street>.+)'",
    "eval name = concat(upper(lastname), ', ', firstname)",
    'fields name, street, city, balance',
    'sort - balance',
    'head 10',
  ),
];
