// The data of the tests of src/engine/assist. In their queries, ‸ is the cursor and a leading | follows source=pets.

import { readDataset, Session } from '../src/engine/session.ts';
import { readSettings } from '../src/engine/settings/settings.ts';
import { withAdvice } from '../src/services/assist/advice.ts';
import { assistantFor } from '../src/services/assist/assistant.ts';

const DATA = {
  pets: [
    {
      name: 'Miso',
      kind: 'cat',
      age: 7,
      legs: 4,
      born: '2017-03-01 10:00:00',
      'first owner': 1,
      home: { city: 'Oslo' },
    },
    { name: "O'Hare", kind: 'dog', age: 3, legs: 4, born: '2021-03-01 10:00:00', 'first owner': 2, 'chip-id': 5 },
    { name: 'Rex', kind: 'dog', age: 3, legs: 3, born: '2021-05-01 10:00:00', 'first owner': 2, weight: 9.5 },
  ],
  people: [{ id: 1, town: 'Oslo', end: 2 }],
};

export const session = new Session({}, { advise: withAdvice });
for (const [name, rows] of Object.entries(DATA))
  session.datasets.set(name, await readDataset(name, JSON.stringify(rows)));

export const assistantOver = ({ datasets }) => assistantFor({ datasets, settings: readSettings() });

export const assistant = assistantOver(session);

export const inFull = (query) => query.replace(/^\|/, 'source=pets |');

export function ask(question, marked) {
  const text = inFull(marked);
  return assistant[question](text.replace('‸', ''), text.indexOf('‸'));
}

export const edited = (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to);
