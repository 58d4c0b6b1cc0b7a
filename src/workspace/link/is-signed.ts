const SECRET = /token|sig|key|secret|passw|pwd|credential|auth|session|jwt|^code$/i;

/** Whether the address looks signed, and so would let the reader act as the sender. */
export function isSigned(address: string): boolean {
  const { searchParams, hash } = new URL(address);
  return [...searchParams.keys(), ...new URLSearchParams(hash.slice(1)).keys()].some((name) => SECRET.test(name));
}
