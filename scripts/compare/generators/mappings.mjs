// Filters, groups and sorts of strings, whose meaning on a cluster hangs on their mapping.
import fc from 'fast-check';
import { pick } from '../tables/passages.mjs';
import { rarely } from './relevance.mjs';

const VALUES = {
  summary: ['VPN drops every 10 minutes', 'printer', 'Mail'],
  detail: ['It runs', 'run', 'Drivers'],
  title: ['Mia Berg', 'KIM ODE', 'B'],
  queue: ['HARDWARE', 'Network', 'bill'],
  city: ['Malmö', 'ZURICH', 'giessen'],
  owner: ['Mia Berg', 'Bo', 'mia'],
  path: ['/help/print', '/help/account/password/reset/confirm', '/help'],
};

/** In these, F stands for a field, and V and W for two of its values. */
const CONDITIONS = `F = 'V'; F != 'V'; 'V' = F; not F = 'V'; F in ('V', 'W'); F not in ('V', 'W'); F >= 'V'; F < 'V'
  F between 'A' and 'n'; like(F, '%V%'); not like(F, 'V%'); like(F, 'V%', true); F contains 'V'; isnull(F); isnotnull(F)
  isempty(F); length(F) > 8; upper(F) = upper('V'); F = 'V' or balance > 3; like(F, '%V%') and open; regexp_match(F, 'V')`;
const COMMANDS = `stats count() by F; stats dc(F), count(F); stats min(F), max(F); stats avg(hours) by F, open; top 20 F
  rare 20 F by open; stats values(F); stats values(open) by F; chart count() by F; sort F, id | head 5 | fields id
  sort - F, id | head 5 | fields id; dedup F | fields id; regex F='V' | fields id; regex F!='V' | fields id
  eval size = length(F) | stats max(size); eval stem = substring(F, 1, 2) | stats count() by stem
  eval size = length(F) | where size > 8 | fields id, size; eval size = length(F) | fields id, size
  rex field=F '(?<first>[A-Za-z]+)' | stats count() by first; rename F as name | stats count() by name
  eventstats count() as peers by F | fields id, peers; fields id, F`;

const split = (text) => text.split(/\s*[;\n]\s*/);
const step = fc.oneof(
  pick(split(CONDITIONS).map((condition) => `where ${condition} | fields id`)),
  pick(split(COMMANDS)),
);
const before = rarely(['head 30 | ', 'sort id | ', 'where balance >= 0 | ', 'eval twice = hours * 2 | ']);

export const mappingQueries = fc
  .tuple(before, step, pick(Object.keys(VALUES)), fc.nat(2))
  .map(([first, template, field, index]) => {
    const parts = { F: field, V: VALUES[field][index], W: VALUES[field][(index + 1) % 3] };
    return `source=tickets | ${first}${template.replace(/\b[FVW]\b/g, (letter) => parts[letter])}`;
  });
