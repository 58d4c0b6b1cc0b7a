import { createRandom, MINUTE } from './generate.ts';

const START = Date.UTC(2025, 2, 3);
const DAYS = 21;
// Hundreds of rides in a half hour, at each hour of the day.
const RHYTHM = [
  90, 62, 42, 30, 26, 34, 70, 118, 150, 152, 146, 148, 152, 150, 154, 150, 142, 164, 196, 204, 190, 178, 160, 126,
];
// A crowd before dawn, a meter outage at the evening peak, and a rail strike.
const SURPRISES: Readonly<Record<string, number>> = {
  '2025-03-12 03:30:00': 21_400,
  '2025-03-18 19:00:00': 350,
  '2025-03-21 08:30:00': 31_900,
};

export function taxi(): object[] {
  const random = createRandom(3_141_592);
  return Array.from({ length: DAYS * 48 }, (_, step) => {
    const timestamp = new Date(START + step * 30 * MINUTE).toISOString().slice(0, 19).replace('T', ' ');
    const hour = Math.floor(step / 2) % 24;
    const usual = 50 * (RHYTHM[hour] + RHYTHM[(hour + (step % 2)) % 24]);
    const value = usual + random.int(-400, 400) + random.int(-400, 400);
    return { timestamp, value: SURPRISES[timestamp] ?? value, category: hour >= 6 && hour < 18 ? 'day' : 'night' };
  });
}
