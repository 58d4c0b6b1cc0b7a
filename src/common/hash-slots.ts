/** An open-addressed table moved into a larger one. Its slots are pairs of a hash and a number that is 0 only if free. */
export function rehash(slots: Int32Array, larger: Int32Array = new Int32Array(slots.length * 2)): Int32Array {
  const mask = larger.length - 2;
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from + 1] === 0) continue;
    let slot = (slots[from] << 1) & mask;
    while (larger[slot + 1] !== 0) slot = (slot + 2) & mask;
    larger[slot] = slots[from];
    larger[slot + 1] = slots[from + 1];
  }
  return larger;
}
