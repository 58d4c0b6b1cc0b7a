import { writeFileSync } from 'node:fs';

// FUZZ_SEED picks other cases, and FUZZ_SCALE multiplies their number.
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** An input that hangs or kills the run is left in the file that FUZZ_TRACE names. */
export function trace(input) {
  if (process.env.FUZZ_TRACE) writeFileSync(process.env.FUZZ_TRACE, input);
}

/** Seeded choices. A query grows by what the binder has accepted so far, which fast-check's arbitraries cannot follow. */
export function diceOf(seed = SEED) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % bound;
  };
  const pick = (choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  return { below, pick, some, chance: (percent) => below(100) < percent };
}

/** Runs `round` that many times, and lists what went wrong: for each kind of fault, its shortest input. */
export async function faultsIn(rounds, round) {
  const dice = diceOf();
  const faults = new Map();
  const report = (input, problem) => {
    const kind = problem.replace(/\d+/g, '0').slice(0, 80);
    if (!faults.has(kind) || input.length < faults.get(kind).input.length) faults.set(kind, { input, problem });
  };
  for (let done = 0; done < rounds * SCALE; done++) await round(dice, report);
  return [...faults.values()];
}
