// Real codes, invented one-way routes. The shapes that a traversal must cope with are all here:
// cycles (JFK-BOS, LHR-CDG-FRA), a diamond (ORD to SFO by DEN or SEA), dead ends (ACK, AKL) and one with no way in (ANC).
const AIRPORTS: [airport: string, city: string, country: string, connects: string[]][] = [
  ['JFK', 'New York', 'US', ['BOS', 'ORD', 'ATL', 'LHR']],
  ['BOS', 'Boston', 'US', ['JFK', 'ACK', 'KEF']],
  ['ACK', 'Nantucket', 'US', []],
  ['ORD', 'Chicago', 'US', ['DEN', 'SEA', 'YYZ']],
  ['ATL', 'Atlanta', 'US', ['MIA', 'DEN']],
  ['MIA', 'Miami', 'US', ['MEX', 'GRU']],
  ['DEN', 'Denver', 'US', ['SFO']],
  ['SEA', 'Seattle', 'US', ['SFO', 'NRT']],
  ['SFO', 'San Francisco', 'US', ['HNL', 'JFK']],
  ['HNL', 'Honolulu', 'US', ['SYD']],
  ['ANC', 'Anchorage', 'US', ['SEA']],
  ['YYZ', 'Toronto', 'CA', ['BOS']],
  ['MEX', 'Mexico City', 'MX', ['ATL']],
  ['GRU', 'Sao Paulo', 'BR', ['LIS']],
  ['KEF', 'Reykjavik', 'IS', ['LHR']],
  ['LHR', 'London', 'GB', ['CDG', 'JFK', 'DXB']],
  ['CDG', 'Paris', 'FR', ['FRA', 'LIS']],
  ['FRA', 'Frankfurt', 'DE', ['LHR', 'DEL']],
  ['LIS', 'Lisbon', 'PT', ['BOS']],
  ['DXB', 'Dubai', 'AE', ['NBO', 'DEL']],
  ['NBO', 'Nairobi', 'KE', ['DXB']],
  ['DEL', 'Delhi', 'IN', ['SIN']],
  ['SIN', 'Singapore', 'SG', ['NRT', 'SYD']],
  ['NRT', 'Tokyo', 'JP', ['SFO']],
  ['SYD', 'Sydney', 'AU', ['AKL', 'SIN']],
  ['AKL', 'Auckland', 'NZ', []],
];

export function airports(): object[] {
  return AIRPORTS.map(([airport, city, country, connects]) => ({ airport, city, country, connects }));
}
