type Person = [name: string, city: string, latitude: number, accounts: number[], projects: Record<string, number>];

const PEOPLE: Person[] = [
  ['Marit Solberg', 'Oslo', 59.91, [101, 102], { 'Tide tables': 2019, 'Ferry planner': 2022 }],
  ['Tomas Arriaga', 'Lisbon', 38.72, [103], { 'Tram tracker': 2021 }],
  ['Wanjiru Keene', 'Nairobi', -1.29, [104, 105, 106], { 'Rain gauge': 2018, 'Seed bank': 2020, 'Tide tables': 2023 }],
  ['Ren Takeda', 'Osaka', 34.69, [107], {}],
  ['Ines Valadares', 'Lisbon', 38.72, [108, 109], { 'Tram tracker': 2022, 'Tile archive': 2024 }],
];

export function people(): object[] {
  return PEOPLE.map(([name, city, latitude, accounts, projects]) => ({
    name,
    city: { name: city, location: { latitude } },
    accounts: accounts.map((id) => ({ id })),
    projects: Object.entries(projects).map(([project, year]) => ({ name: project, started_year: year })),
  }));
}
