/**
 * Moves a hash table (open addressing, linear probing) into a larger array. Each slot is a pair of a hash and a
 * payload, which is 0 only if the slot is free.
 */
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
