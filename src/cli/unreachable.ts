const ADVICE: readonly (readonly [code: RegExp, advice: string])[] = [
  [/ALTNAME/, 'Its certificate is for another host. Use a name that the certificate lists.'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/, "Its certificate is out of date, or this machine's clock is wrong."],
  [
    /CERT|SIGNATURE/,
    'To trust its certificate, start ppl-playground with NODE_EXTRA_CA_CERTS set to the file of its authority.',
  ],
  [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, 'It does not speak TLS on that port. Try http://.'],
];
/** How a port that wants TLS ends a request without it. */
const HANGS_UP = /UND_ERR_SOCKET|ECONNRESET|HPE_/;

/** Explains why Node's `fetch` got no answer from a cluster. */
export function whyUnreachable(address: string, error: unknown): string {
  const { message, cause } = error as Error;
  const { code = '', message: detail = '' } = (cause ?? {}) as Partial<NodeJS.ErrnoException>;
  const wantsTls = address.startsWith('http:') && HANGS_UP.test(code);
  const advice = wantsTls
    ? 'It closed the connection, as a port does that wants TLS. Try https://.'
    : (ADVICE.find(([pattern]) => pattern.test(code))?.[1] ?? 'Check the address, and that the cluster is running.');
  // OpenSSL's own messages are lines of its source.
  const said = code.startsWith('ERR_SSL') ? code : detail.trim() || code || message;
  return `${address} could not be reached (${said}). ${advice}`;
}
