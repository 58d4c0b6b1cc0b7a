import { chart, type Example, firstExample, graph, graphExample, table } from './first-examples.ts';

export const exampleGroups: Readonly<Record<string, readonly Example[]>> = {
  'Filter and sum up': [
    firstExample,
    table(
      'Health of each service',
      'source=weblogs',
      'eval failed = if(status >= 500, 1, 0)',
      'stats count() as requests, sum(failed) as errors, avg(latency_ms) as avg_ms, max(latency_ms) as max_ms by service',
      'sort - errors',
    ),
    table(
      'The slowest request of each service',
      'source=weblogs',
      'eventstats max(latency_ms) as slowest by service',
      'where latency_ms = slowest',
      'rename geo.city as city',
      'sort - latency_ms',
      'fields service, latency_ms, url, city, message',
    ),
    table(
      'Join failures to their owners',
      'source=weblogs status>=500',
      'stats count() as failures by service',
      'lookup services service append owner',
      'join left=s right=e on s.owner = e.name employees',
      'fields service, failures, owner, title',
      'sort - failures',
    ),
  ],
  Text: [
    table(
      'Search the logs, with highlights',
      'source=weblogs timeout OR "connection pool"',
      'fields @timestamp, service, level, message',
      'sort @timestamp',
    ),
    table(
      'Who was waiting for whom?',
      'source=weblogs status>=503',
      "parse message 'Timeout after (?<waited>[0-9]+)ms waiting for (?<cause>.+)'",
      'eval waited_ms = cast(waited as int)',
      'stats count() as timeouts, min(@timestamp) as began, max(waited_ms) as longest_ms by service, cause',
      'sort began',
    ),
    table(
      'The patterns in log messages',
      'source=otellogs',
      'patterns body method=brain',
      'stats count() as messages by patterns_field',
      'sort - messages',
    ),
    table(
      'Convert text with units to numbers',
      'source=weblogs "Timeout after"',
      "parse message 'Timeout after (?<waited>[^ ]+) .*'",
      'convert rmunit(waited) as waited_ms',
      'fields @timestamp, service, waited, waited_ms',
      'sort - waited_ms',
    ),
  ],
  Charts: [
    chart('Traffic by the hour', 'source=weblogs', 'timechart span=1h count() by level'),
    chart('Errors by service and status', 'source=weblogs status>=400', 'stats count() by service, status'),
    chart('How long requests take', 'source=weblogs latency_ms<400', 'bin latency_ms span=10', 'fields latency_ms'),
    chart('What shoppers search for', 'source=weblogs service="search"', "parse url '.*q=(?<term>.+)'", 'top 12 term'),
  ],
  'Graphs and models': [
    graph(
      'Who works under whom?',
      "graphLookup employees start='Marisol' edge=name-->reportsTo maxDepth=3 filter=(status = 'active') as staff",
    ),
    graphExample,
    chart('Find anomalies in taxi rides', 'source=nyc_taxi', 'fields timestamp, value', "ad time_field='timestamp'"),
    chart('Cluster flowers by their measurements', 'source=iris_data', 'fields - species', 'kmeans centroids=3'),
  ],
};

export const examples: readonly Example[] = Object.values(exampleGroups).flat();
