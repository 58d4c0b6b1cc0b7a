import { createRandom } from './generate.ts';

// Women and men alternate.
const NAMES = `Kimberly Ostrow,Tobias Renwick,Imani Falk,Anselm Okoro,Priya Lindgren,Mateo Thackery,Odile Marsh,
Lambert Quill,Aiko Brandvold,Farid Ellery,Greta Sandoval,Desmond Achebe,Noor Whitlock,Ivan Pellerin,Alma Kestrel,
Kwame Dunmore,Lucia Harrow,Henrik Salcedo,Wren Adeyemi,Omar Tilden,Beatriz Corwin,Silas Nakano,Yara Fenwick,
Arjun Mallory,Maeve Ibarra,Corin Vasko,Zofia Larkin,Jun Halloran,Talia Marsh,Rafael Yoon,Esme Dragan,Niko Ashby,
Hana Prescott,Emeka Strand,Celia Novak,Walter Imrie,Suki Renwick,Pavel Garrick,Dalia Thorne,Lionel Baptiste`;
const STREETS = 'Alder,Quarry,Lantern,Foxglove,Millrace,Harbor,Juniper,Old Orchard,Tannery,Kiln'.split(',');
const STREET_KINDS = ['Street', 'Lane', 'Avenue', 'Street', 'Court', 'Road'];
const EMPLOYERS = 'Ceramiko,Brightloom,Tidewick,Norvane,Quillon,Fernbyte,Oakmere,Zephyrine'.split(',');
const CITIES = [
  ['Marlow Bay', 'CA'],
  ['Eastwick', 'IL'],
  ['Dry Fork', 'TX'],
  ['Pinecrest', 'WA'],
  ['Sable Point', 'CA'],
  ['Hollis Ferry', 'VA'],
  ['Cedar Gap', 'TN'],
  ['Red Mesa', 'TX'],
  ['Tern Harbor', 'MD'],
];
// The numbers that the manual's queries ask for.
const FIRST_NUMBERS = [1, 6, 13, 18];

export function accounts(): object[] {
  const random = createRandom(1_618_033);
  let number = 0;
  return NAMES.split(/,\s*/).map((name, index) => {
    const [firstname, lastname] = name.split(' ');
    const [city, state] = random.pick(CITIES);
    const employer = index % 9 === 3 ? undefined : random.pick(EMPLOYERS);
    number = FIRST_NUMBERS[index] ?? number + random.int(1, 9);
    return {
      account_number: number,
      firstname,
      lastname,
      age: 22 + ((index * 7 + 10) % 27),
      gender: index % 2 === 0 ? 'F' : 'M',
      balance: random.int(900, 49_000),
      address: `${random.int(10, 989)} ${random.pick(STREETS)} ${random.pick(STREET_KINDS)}`,
      city,
      state,
      employer,
      email: index % 11 === 2 ? undefined : `${firstname}.${lastname}@${employer ?? 'mail'}.example`.toLowerCase(),
    };
  });
}
