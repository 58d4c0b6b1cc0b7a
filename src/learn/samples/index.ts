import { accounts } from './accounts.ts';
import { airports } from './airports.ts';
import { employees } from './employees.ts';
import { toNdjson } from './generate.ts';
import { iris } from './iris.ts';
import { otellogs } from './otellogs.ts';
import { people } from './people.ts';
import { services } from './services.ts';
import { taxi } from './taxi.ts';
import { travelers } from './travelers.ts';
import { weblogs } from './weblogs.ts';

interface Sample {
  name: string;
  description: string;
  /** Builds the data afresh on each call, always to the same bytes. */
  ndjson(): string;
}

function sample(name: string, description: string, rows: () => object[]): Sample {
  return { name, description, ndjson: () => toNdjson(rows()) };
}

/**
 * The sample datasets. Links refer to them by name, so a released sample never changes, and new data takes a new name.
 */
export const samples: readonly Sample[] = [
  sample('weblogs', 'Two days of requests to a web shop, with an outage to track down', weblogs),
  sample('accounts', 'Bank accounts, a few with no email or employer', accounts),
  sample('otellogs', 'OpenTelemetry log records from seven services', otellogs),
  sample('employees', 'A company and who reports to whom', employees),
  sample('airports', 'Airports and the one-way routes between them', airports),
  sample('travelers', 'Travelers and their nearest airports', travelers),
  sample('people', 'A few people, with nested objects and arrays', people),
  sample('nyc_taxi', 'Three weeks of invented taxi rides, with three anomalies to find', taxi),
  sample('iris_data', 'Measurements of three invented kinds of iris, to cluster', iris),
  sample('services', 'The services of the web shop, their owners, and which calls which', services),
];
