type Employee = [name: string, reportsTo: string | null, title: string, department: string, age: number];

const EMPLOYEES: Employee[] = [
  ['Marisol', null, 'Chief Executive', 'Executive', 54],
  ['Kenji', 'Marisol', 'VP of Engineering', 'Engineering', 48],
  ['Adaeze', 'Marisol', 'VP of Sales', 'Sales', 45],
  ['Bruno', 'Marisol', 'VP of Finance', 'Finance', 51],
  ['Ingrid', 'Kenji', 'Director of Platform', 'Engineering', 43],
  ['Tariq', 'Kenji', 'Director of Product', 'Product', 41],
  ['Paloma', 'Adaeze', 'Sales Manager', 'Sales', 38],
  ['Gideon', 'Adaeze', 'Support Manager', 'Support', 44],
  ['Leila', 'Bruno', 'Controller', 'Finance', 39],
  ['Osric', 'Ingrid', 'Engineering Manager', 'Engineering', 37],
  ['Mei', 'Ingrid', 'Engineering Manager', 'Engineering', 35],
  ['Florian', 'Tariq', 'Design Lead', 'Product', 36],
  ['Sana', 'Tariq', 'Product Manager', 'Product', 32],
  ['Callum', 'Paloma', 'Account Executive', 'Sales', 29],
  ['Ximena', 'Paloma', 'Account Executive', 'Sales', 34],
  ['Yusuf', 'Paloma', 'Account Executive', 'Sales', 27],
  ['Thea', 'Gideon', 'Support Engineer', 'Support', 26],
  ['Rohan', 'Gideon', 'Support Engineer', 'Support', 31],
  ['Viggo', 'Leila', 'Accountant', 'Finance', 46],
  ['Nadia', 'Leila', 'Analyst', 'Finance', 28],
  ['Anouk', 'Osric', 'Senior Engineer', 'Engineering', 33],
  ['Jonas', 'Osric', 'Engineer', 'Engineering', 25],
  ['Chidi', 'Osric', 'Engineer', 'Engineering', 30],
  ['Petra', 'Mei', 'Senior Engineer', 'Engineering', 40],
  ['Idris', 'Mei', 'Reliability Engineer', 'Engineering', 34],
  ['Luca', 'Mei', 'Engineer', 'Engineering', 27],
  ['Bea', 'Mei', 'Intern', 'Engineering', 21],
  ['Hugo', 'Florian', 'Designer', 'Product', 29],
  ['Zuri', 'Florian', 'Designer', 'Product', 31],
  ['Elke', 'Sana', 'Analyst', 'Product', 24],
];
// One is a manager, so a traversal filtered on status stops part of the way up.
const ON_LEAVE = ['Osric', 'Ximena', 'Hugo'];

export function employees(): object[] {
  return EMPLOYEES.map(([name, reportsTo, title, department, age], index) => ({
    id: index + 1,
    name,
    reportsTo,
    title,
    department,
    age,
    status: ON_LEAVE.includes(name) ? 'on leave' : 'active',
  }));
}
