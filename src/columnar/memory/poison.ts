// Reading memory that has been handed back usually gives the right values by luck. Tests poison it, so that it never does.

let isPoisoning = false;

/** From now on, the arena and the buffer pool overwrite the memory that they take back. It is for tests. */
export function poisonFreedMemory(): void {
  isPoisoning = true;
}

/** These bytes read as a huge number in every typed array. NaN would pass for a null, and 0 for a row or a code. */
const POISON = 0x7f;

export function poison(buffer: ArrayBuffer, start: number, end: number): void {
  if (isPoisoning) new Uint8Array(buffer, start, end - start).fill(POISON);
}
