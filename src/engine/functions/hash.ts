import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { PplError } from '../../common/errors.ts';
import { type FunctionDefinition, scalar } from './definition.ts';

type Hash = (bytes: Uint8Array) => Uint8Array;

const SHA2: Readonly<Record<number, Hash>> = { 224: sha224, 256: sha256, 384: sha384, 512: sha512 };

const digest = (hash: Hash) => (text: string) => bytesToHex(hash(utf8ToBytes(text)));

function crc32(text: string): number {
  let crc = -1;
  for (const byte of utf8ToBytes(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc >>> 0;
}

export const hashFunctions: readonly FunctionDefinition[] = [
  {
    name: 'md5',
    usage: 'md5(text)',
    summary: "The MD5 digest of a string's UTF-8 bytes, in hexadecimal.",
    example: ["md5('abc')", '900150983cd24fb0d6963f7d28e17f72'],
    bind: scalar(['string'], 'string', digest(md5)),
  },
  {
    name: 'sha1',
    usage: 'sha1(text)',
    summary: 'The SHA-1 digest, in hexadecimal.',
    example: ["sha1('abc')", 'a9993e364706816aba3e25717850c26c9cd0d89d'],
    bind: scalar(['string'], 'string', digest(sha1)),
  },
  {
    name: 'sha2',
    usage: 'sha2(text, bits)',
    summary: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal.',
    example: ["sha2('abc', 224)", '23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7'],
    bind: scalar(['string', 'integer'], 'string', (text, bits) => {
      if (SHA2[bits]) return digest(SHA2[bits])(text);
      throw new PplError('EVALUATION', `sha2 has 224, 256, 384 or 512 bits, not ${bits}.`);
    }),
  },
  {
    name: 'crc32',
    usage: 'crc32(text)',
    summary: 'The CRC-32 checksum, as a number.',
    example: ["crc32('123456789')", 0xcbf43926],
    bind: scalar(['string'], 'bigint', crc32),
  },
];
