type Service = [service: string, team: string, owner: string, calls: string[]];

// The shop of `weblogs`. Each owner is one of `employees`.
const SERVICES: Service[] = [
  ['storefront', 'Web', 'Anouk', ['checkout', 'catalog', 'search', 'auth']],
  ['checkout', 'Orders', 'Chidi', ['inventory', 'payments']],
  ['inventory', 'Warehouse', 'Luca', ['database']],
  ['payments', 'Orders', 'Petra', ['bank-gateway']],
  ['catalog', 'Web', 'Jonas', ['cache']],
  ['search', 'Web', 'Jonas', ['cache']],
  ['auth', 'Platform', 'Petra', ['cache']],
  ['kiosk', 'Stores', 'Anouk', ['storefront']],
  ['restocking', 'Warehouse', 'Luca', ['inventory']],
  ['database', 'Platform', 'Idris', []],
  ['cache', 'Platform', 'Idris', []],
  ['bank-gateway', 'Orders', 'Petra', []],
];

export function services(): object[] {
  return SERVICES.map(([service, team, owner, calls]) => ({ service, team, owner, calls }));
}
