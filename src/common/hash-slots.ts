/** An open-addressed table at twice the size, or at a greater power of two. Its slots are pairs of a hash and a number that is 0 only if free. */
export function doubled(slots: Int32Array, length = slots.length * 2): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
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
