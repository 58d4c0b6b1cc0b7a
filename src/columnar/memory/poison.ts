// Memory poisoning. A use after free usually reads the right values by luck, so tests overwrite freed memory.

let isPoisoning = false;

/** Makes the arena and the buffer pool overwrite the memory that they take back, from now on. Only tests call it. */
export function poisonFreedMemory(): void {
  isPoisoning = true;
}

/** These bytes read as a huge number in every typed array. NaN would pass for a null, and 0 for a row or a code. */
const POISON = 0x7f;

export function poison(buffer: ArrayBuffer, start: number, end: number): void {
  if (isPoisoning) new Uint8Array(buffer, start, end - start).fill(POISON);
}
