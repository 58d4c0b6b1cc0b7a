import { createRandom, SECOND } from './generate.ts';

// The time range that the manual's queries ask for.
const START = Date.UTC(2024, 1, 1, 9, 10);
const SEVERITY_NUMBERS = { DEBUG: 5, INFO: 9, WARN: 13, ERROR: 17 };
const HTTP_SCOPE = { name: '@opentelemetry/instrumentation-http', version: '0.52.1' };
// The other services are not instrumented: they have no scope and no trace.
const SCOPES: Record<string, object | undefined> = {
  frontend: HTTP_SCOPE,
  cart: { name: 'shop.cart.store', version: '1.8.0' },
  checkout: { name: 'shop.checkout.orders', version: '3.2.4' },
  payment: HTTP_SCOPE,
};

// The bodies hold the words and patterns that the manual's queries search for and extract.
const EVENTS: [weight: number, service: string, severity: keyof typeof SEVERITY_NUMBERS, body: string][] = [
  [7, 'frontend', 'INFO', '[{time}] "GET /shop/item/{n} HTTP/1.1" 200 {ms}'],
  [3, 'frontend', 'INFO', 'Shopper s{n} authenticated with a passkey from {ip}'],
  [1, 'frontend', 'WARN', 'Sign-in refused: stale credentials sent from {ip}'],
  [3, 'frontend-proxy', 'INFO', '[{time}] "POST /shop/basket HTTP/1.1" 201 {ms}'],
  [2, 'frontend-proxy', 'WARN', 'Throttling a burst of {n} requests from {ip}'],
  [1, 'frontend-proxy', 'ERROR', '[{time}] "POST /shop/pay HTTP/1.1" 502 {ms}'],
  [4, 'cart', 'INFO', 'Basket b{n} saved in {ms}ms'],
  [3, 'cart', 'DEBUG', 'Swept {n} abandoned baskets'],
  [3, 'checkout', 'INFO', 'Receipt r{n} queued for delivery'],
  [1, 'checkout', 'ERROR', 'IllegalStateException while totalling basket b{n}'],
  [3, 'payment', 'INFO', 'Charge c{n} settled in {ms}ms'],
  [2, 'payment', 'ERROR', 'Payment failed for charge c{n}: the bank hit a connection timeout at {ms}ms'],
  [1, 'payment', 'ERROR', 'Refund batch {n} abandoned: the worker ran out of heap space'],
  [2, 'product-catalog', 'DEBUG', 'Price list reloaded with {n} entries'],
  [2, 'product-catalog', 'WARN', 'Stock lookup for item {n} needed {ms}ms'],
  [1, 'product-catalog', 'ERROR', 'Image store dropped the connection: item {n} has no picture'],
  [2, 'recommendation', 'INFO', 'Ranked {n} candidates in {ms}ms'],
  [1, 'recommendation', 'ERROR', 'IndexOutOfBoundsException on an empty history sent from {ip}'],
];

export function otellogs(): object[] {
  const random = createRandom(27_182_818);
  const events = EVENTS.flatMap((event) => Array.from({ length: event[0] }, () => event));
  return Array.from({ length: 200 }, (_, index) => {
    // The first rows step through every event, so that none is left out by chance.
    const event = index < events.length ? events[(index * 17) % events.length] : random.pick(events);
    const [, service, severityText, body] = event;
    const time = new Date(START + (index * 30 + random.int(0, 29)) * SECOND).toISOString();
    const scope = SCOPES[service];
    return {
      '@timestamp': time,
      time,
      severityText,
      severityNumber: SEVERITY_NUMBERS[severityText],
      body: body
        .replace('{time}', time)
        .replace('{n}', `${random.int(100, 999)}`)
        .replace('{ms}', `${severityText === 'INFO' ? random.skewed(8, 600) : random.int(1500, 9000)}`)
        .replace('{ip}', `198.51.100.${random.int(1, 40)}`),
      resource: {
        attributes: { service: { name: service }, host: { name: `${service}-${random.int(1, 2)}` } },
        droppedAttributesCount: 0,
      },
      instrumentationScope: scope && { ...scope, droppedAttributesCount: 0 },
      traceId: scope ? random.hex(32) : '',
      spanId: scope ? random.hex(16) : '',
      flags: scope ? 1 : 0,
      attributes: { thread: { id: random.int(1, 8) } },
      droppedAttributesCount: 0,
    };
  });
}
