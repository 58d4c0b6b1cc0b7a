// A help desk's tickets, with a field for each way in which a mapping can index a string.
const SUMMARIES = [
  'Printer jam on the second floor',
  'printer offline since Monday',
  'Cannot sign in: password expired',
  `The printer says ${'paper is low and toner is low, '.repeat(3)}again`,
  'VPN drops every 10 minutes',
  'Écran cassé, café renversé',
  'принтер не печатает',
  'Refund of 12.50 failed for mia@shop.test',
  `Mail bounced with ${'a very long report '.repeat(4)}attached`,
  'Page shows <printer> tag and retry=3',
  "Kim's laptop won't start",
];
const DETAILS = [
  'Users are running old drivers',
  'The user restarted it twice',
  'Drivers restart by themselves',
  null,
  'It runs',
];
const QUEUES = ['Hardware', 'HARDWARE', 'network', 'Network', 'Billing', null, 'billing'];
const OWNERS = ['Mia Berg', 'Kim Ode', 'mia berg', 'Zoë Park', null, 'Bo'];
const CITIES = ['Malmö', ' malmo ', 'MALMÖ', 'Zürich', 'Łódź', 'Gießen', null, 'Oslo'];
const PATHS = ['/help/print', '/help/vpn?os=mac', '/help/account/password/reset/confirm', null, '/a b'];
const LABELS = [['Urgent', 'vip'], 'urgent', ['VIP'], null];

const text = (more) => ({ type: 'text', ...more });
const keyword = (more) => ({ type: 'keyword', ...more });

const mapping = {
  settings: {
    analysis: {
      normalizer: { folded: { type: 'custom', filter: ['trim', 'lowercase', 'asciifolding'] } },
      analyzer: { shouting: { tokenizer: 'whitespace', filter: ['uppercase'] } },
    },
  },
  mappings: {
    properties: {
      id: { type: 'integer' },
      '@timestamp': { type: 'date' },
      summary: text({ fields: { raw: keyword({ ignore_above: 60 }) } }),
      detail: text({ analyzer: 'english' }),
      remark: text({ analyzer: 'simple', search_analyzer: 'stop' }),
      title: text({ analyzer: 'shouting', fields: { lower: keyword({ normalizer: 'lowercase' }) } }),
      queue: keyword({ normalizer: 'lowercase' }),
      city: keyword({ normalizer: 'folded' }),
      owner: keyword({ fields: { words: text() } }),
      path: keyword({ ignore_above: 20 }),
      labels: keyword({ normalizer: 'lowercase' }),
      balance: { type: 'integer' },
      hours: { type: 'double' },
      open: { type: 'boolean' },
      client: { type: 'ip' },
    },
  },
};

function ticket(id) {
  const cycled = (values, step = 1) => values[(id * step) % values.length];
  return {
    id,
    '@timestamp': new Date(Date.UTC(2024, 4, 6, id * 3)).toISOString(),
    summary: cycled(SUMMARIES),
    detail: cycled(DETAILS),
    remark: cycled(SUMMARIES, 3),
    title: cycled(OWNERS, 5),
    queue: cycled(QUEUES),
    city: cycled(CITIES),
    owner: cycled(OWNERS),
    path: cycled(PATHS, 2),
    labels: cycled(LABELS),
    balance: cycled([0, -5, 10, 3, -20, 404]),
    hours: cycled([0.5, 2, 12.5]),
    open: id % 3 > 0,
    client: cycled(['192.168.4.2', '192.168.9.1', '172.16.0.3', 'fd00::5']),
  };
}

export const tickets = { mapping, rows: () => Array.from({ length: 40 }, (_, index) => ticket(index + 1)) };
