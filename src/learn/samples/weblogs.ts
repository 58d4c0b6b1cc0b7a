import { createRandom, HOUR, MINUTE, type SampleRandom } from './generate.ts';

// Two days of a web shop. The first is a quiet baseline. On the second, a release of `inventory` leaks database
// connections; `checkout` times out waiting for it, then `storefront` for `checkout`, until a rollback.
// Two harmless releases and a night-time scraper are there to be ruled out.
const START = Date.UTC(2025, 2, 11);
const at = (day: number, hour: number, minute: number): number => START + (day * 24 + hour) * HOUR + minute * MINUTE;
const BAD_DEPLOY = at(1, 14, 5);
const ROLLBACK = at(1, 15, 40);

const RELEASES: [time: number, service: string, message: string][] = [
  [at(0, 10, 30), 'search', 'Deployed search version 1.9.0, replacing 1.8.3'],
  [at(1, 11, 15), 'storefront', 'Deployed storefront version 5.2.1, replacing 5.2.0'],
  [BAD_DEPLOY, 'inventory', 'Deployed inventory version 2.4.0, replacing 2.3.7'],
  [ROLLBACK, 'inventory', 'Rolled back inventory to version 2.3.7, replacing 2.4.0'],
];
const OUTAGE: Record<string, { from: number; status: number; cause: string; limit: number } | undefined> = {
  inventory: { from: at(1, 14, 15), status: 503, cause: 'database', limit: 2000 },
  checkout: { from: at(1, 14, 30), status: 504, cause: 'inventory', limit: 3000 },
  storefront: { from: at(1, 14, 45), status: 504, cause: 'checkout', limit: 5000 },
};
const REQUESTS_BY_HOUR = [
  30, 22, 18, 16, 18, 26, 45, 72, 100, 120, 132, 142, 152, 148, 142, 136, 134, 140, 152, 164, 150, 116, 78, 47,
];

type Endpoint = [
  weight: number,
  service: string,
  method: string,
  url: string,
  ms: number,
  bytes: number,
  message: string,
];
const PRODUCT: Endpoint = [9, 'catalog', 'GET', '/products/{sku}', 25, 5200, 'Served product {sku} from {store}'];
const ROUTES: Endpoint[] = [
  PRODUCT,
  [7, 'storefront', 'GET', '/', 40, 18_000, 'Rendered the home page'],
  [4, 'storefront', 'GET', '/cart', 55, 9000, 'Rendered a cart with {count} items'],
  [5, 'search', 'GET', '/search?q={term}', 70, 7400, 'Search for "{term}" found {count} results'],
  [5, 'inventory', 'GET', '/stock/{sku}', 15, 180, 'Stock of {sku} is {count}'],
  [1, 'inventory', 'PUT', '/stock/{sku}', 30, 90, 'Reserved {count} of {sku}'],
  [3, 'checkout', 'POST', '/orders', 160, 850, 'Order {order} confirmed: items={count} total={total}'],
  [1, 'checkout', 'DELETE', '/orders/{order}', 80, 60, 'Order {order} cancelled by the customer'],
  [2, 'payments', 'POST', '/charges', 240, 420, 'Charged {total} USD for order {order}'],
  [2, 'auth', 'POST', '/login', 90, 610, 'Signed in from {ip}'],
];
const CLIENT_ERRORS: Record<string, [percent: number, status: number, message: string] | undefined> = {
  catalog: [3, 404, 'Product {sku} not found in this region'],
  search: [2, 400, 'Invalid filter in the search for "{term}"'],
  checkout: [4, 409, 'Order {order} rejected: {sku} is out of stock'],
  payments: [8, 402, 'Card declined for order {order}: insufficient funds'],
  auth: [11, 401, 'Login failed from {ip}: wrong password'],
};
const FAULTS = ['Connection reset by peer', 'Worker restarted in mid-request', 'Unexpected null in the response'];
const TERMS = 'tent,backpack,boots,lantern,stove,kayak,compass,hammock,thermos,poncho,crampons,whistle'.split(',');
const PLACES = 'US Chicago,US Denver,GB Leeds,DE Hamburg,IN Pune,CA Calgary,BR Recife,JP Osaka,AU Perth'.split(',');

interface Client {
  ip: string;
  user?: string;
  agent: string;
  geo: { country: string; city: string };
}
interface WebRequest {
  time: number;
  route: Endpoint;
  client: Client;
  sku?: number;
}
interface RequestOutcome {
  status: number;
  latency: number;
  message: string;
}

const DEPLOYER: Client = { ip: '192.0.2.10', agent: 'deploy-runner/3.1', geo: { country: 'US', city: 'Chicago' } };
const SCRAPER: Client = { ip: '203.0.113.77', agent: 'PriceHarvester/0.9', geo: { country: 'NL', city: 'Utrecht' } };

function customer(random: SampleRandom, index: number): Client {
  const [country, city] = PLACES[Math.min(random.int(0, 8), random.int(0, 11))].split(' ');
  return {
    // A stride coprime to 251 keeps addresses distinct while hiding the order of popularity.
    ip: `198.51.100.${1 + ((index * 97 + 40) % 251)}`,
    user: index % 5 === 3 ? undefined : `u${1000 + ((index * 37 + 112) % 900)}`,
    agent: random.pick(['Chrome/134', 'Chrome/134', 'Chrome/133', 'Safari/18', 'Safari/18', 'Firefox/136']),
    geo: { country, city },
  };
}

function requests(random: SampleRandom): WebRequest[] {
  const customers = Array.from({ length: 240 }, (_, index) => customer(random, index));
  const routes = ROUTES.flatMap((route) => Array.from({ length: route[0] }, () => route));
  const all: WebRequest[] = [];
  const add = (count: number, from: number, to: number, choices: Endpoint[]): void => {
    for (let i = 0; i < count; i++) {
      const client = customers[Math.min(random.int(0, 239), random.int(0, 239))];
      all.push({ time: random.int(from, to - 1), route: random.pick(choices), client });
    }
  };
  for (let hour = 0; hour < 48; hour++) {
    const count = Math.floor((REQUESTS_BY_HOUR[hour % 24] * random.int(90, 110)) / 100);
    add(count, at(0, hour, 0), at(0, hour + 1, 0), routes);
  }
  // Retries swell the traffic of whatever is failing.
  for (const [service, outage] of Object.entries(OUTAGE)) {
    const retried = routes.filter((route) => route[1] === service);
    if (outage) add((ROLLBACK - outage.from) / MINUTE, outage.from, ROLLBACK, retried);
  }
  for (let sku = 0; sku < 180; sku++) {
    all.push({ time: at(1, 3, 0) + sku * 15_000 + random.int(0, 400), route: PRODUCT, client: SCRAPER, sku });
  }
  for (const [time, service, message] of RELEASES) {
    all.push({ time, route: [0, service, 'POST', '/internal/release', 300, 120, message], client: DEPLOYER });
  }
  return all.sort((a, b) => a.time - b.time);
}

function outcome(random: SampleRandom, { time, route, client, sku = 0 }: WebRequest): RequestOutcome {
  const [, service, , , ms, , message] = route;
  const latency = random.int(Math.floor(ms / 2), ms) + random.skewed(0, ms * 4);
  if (client === DEPLOYER) return { status: 200, latency, message };
  if (client === SCRAPER && sku >= 120 && random.chance(75)) {
    return { status: 429, latency: random.int(1, 4), message: 'Rate limit exceeded by {ip}' };
  }
  const outage = OUTAGE[service];
  if (outage && time >= outage.from && time < ROLLBACK && random.chance(80)) {
    const waited = outage.limit + random.skewed(0, 900);
    return {
      status: outage.status,
      latency: waited + latency,
      message: `Timeout after ${waited}ms waiting for ${outage.cause}`,
    };
  }
  if (service === 'inventory' && time > BAD_DEPLOY && time < ROLLBACK) {
    const used = Math.min(50, 20 + Math.floor((time - BAD_DEPLOY) / 20_000));
    return {
      status: 200,
      latency: latency + used * 25,
      message: `Connection pool is filling up: ${used} of 50 in use`,
    };
  }
  const error = CLIENT_ERRORS[service];
  if (error && random.chance(error[0])) return { status: error[1], latency, message: error[2] };
  if (random.chance(0.6)) return { status: 500, latency, message: random.pick(FAULTS) };
  return { status: route[3] === '/orders' ? 201 : 200, latency, message };
}

function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => `${values[name]}`);
}

export function weblogs(): object[] {
  const random = createRandom(31_415_926);
  return requests(random).map((request, index) => {
    const { time, route, client } = request;
    const [, service, method, url, , bytes] = route;
    const { status, latency, message } = outcome(random, request);
    const values: Record<string, string | number> = {
      sku: `SKU-${100 + (request.sku ?? random.skewed(0, 179))}`,
      term: TERMS[random.skewed(0, TERMS.length - 1)],
      store: random.chance(70) ? 'cache' : 'database',
      count: random.int(2, 12),
      order: 70_000 + index,
      total: `${random.skewed(9, 900)}.${random.int(10, 99)}`,
      ip: client.ip,
    };
    return {
      '@timestamp': new Date(time).toISOString(),
      service,
      host: `${service}-${random.int(1, 3)}`,
      method,
      url: fill(url, values),
      status,
      bytes: status >= 400 ? random.int(90, 320) : random.int(bytes / 2, bytes * 2),
      latency_ms: latency,
      client_ip: client.ip,
      user_id: status === 401 ? undefined : client.user,
      user_agent: client.agent,
      level: status >= 500 ? 'ERROR' : status >= 400 || message.includes('pool') ? 'WARN' : 'INFO',
      message: fill(message, values),
      geo: client.geo,
    };
  });
}
