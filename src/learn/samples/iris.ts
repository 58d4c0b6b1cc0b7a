import { createRandom } from './generate.ts';

// In millimetres: the middle and the spread of a sepal's length and width, and of a petal's.
const SPECIES = [
  { species: 'dwarf', middles: [48, 35, 16, 4], spreads: [4, 4, 2, 1] },
  { species: 'meadow', middles: [58, 27, 42, 13], spreads: [5, 3, 4, 2] },
  { species: 'marsh', middles: [69, 31, 57, 21], spreads: [6, 3, 5, 3] },
];
const FIELDS = ['sepal_length_in_cm', 'sepal_width_in_cm', 'petal_length_in_cm', 'petal_width_in_cm'];

export function iris(): object[] {
  const random = createRandom(1_414_213);
  const measure = (middle: number, spread: number): number =>
    (middle + random.int(-spread, spread) + random.int(-spread, spread)) / 10;
  return Array.from({ length: 150 }, (_, index) => {
    const { species, middles, spreads } = SPECIES[index % SPECIES.length];
    return { ...Object.fromEntries(FIELDS.map((name, i) => [name, measure(middles[i], spreads[i])])), species };
  });
}
