const NEAREST_AIRPORTS = {
  Rosalind: 'JFK',
  Kofi: 'BOS',
  Annika: 'FRA',
  Joaquin: 'MEX',
  Mirela: 'JFK',
  Haruto: 'NRT',
  Sitka: 'ANC',
  Moana: 'AKL',
};

export function travelers(): object[] {
  return Object.entries(NEAREST_AIRPORTS).map(([name, nearestAirport]) => ({ name, nearestAirport }));
}
