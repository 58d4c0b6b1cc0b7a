import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

function parseAddress(text: string): Address | undefined {
  // The library would also read short and octal forms such as 10.1, which OpenSearch refuses.
  if (!ipaddr.IPv4.isValidFourPartDecimal(text) && !ipaddr.IPv6.isValid(text)) return undefined;
  // A zone, as in fe80::1%eth0, is no part of the address.
  return ipaddr.process(text.replace(/%.*/, ''));
}

/** Converts an address to a 128-bit number, with IPv4 mapped into IPv6. OpenSearch sorts addresses in that order. */
function bitsOf(address: Address): bigint {
  const wide = address instanceof ipaddr.IPv4 ? address.toIPv4MappedAddress() : address;
  return wide.parts.reduce((bits, part) => (bits << 16n) | BigInt(part), 0n);
}

/** Normalises an address to its canonical text (RFC 5952), the form in which `ip` values are held. */
export function canonicalIp(text: string): string | undefined {
  const address = parseAddress(text);
  return address instanceof ipaddr.IPv6 ? address.toRFC5952String() : address?.toString();
}

/** The sort key of an address. */
export function ipRank(canonical: string): bigint {
  return bitsOf(ipaddr.process(canonical));
}

/** A test for membership of `10.0.0.0/8`, or for equality with a single address. */
export function parseNetwork(text: string): ((canonical: string) => boolean) | undefined {
  const [, base = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = parseAddress(base);
  const width = base.includes(':') ? 128 : 32;
  const hostBits = BigInt(width - Number(prefix ?? width));
  if (!address || hostBits < 0n) return undefined;
  const network = bitsOf(address) >> hostBits;
  return (canonical) => ipRank(canonical) >> hostBits === network;
}
