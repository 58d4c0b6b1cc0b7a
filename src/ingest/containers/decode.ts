import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { UTF8_MARK } from '../bytes/ascii.ts';
import { type Chunks, peek, startsWith } from './chunks.ts';

/** How many bytes are looked at to tell one encoding from another. */
const EVIDENCE_BYTES = 4096;
/** The characters of Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these bytes as Latin-1. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function firstNonAscii(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let index = 0;
  for (const last = bytes.length - 4; index <= last && (view.getInt32(index, true) & 0x80808080) === 0; ) index += 4;
  for (; index < bytes.length; index++) if (bytes[index] > 0x7f) return index;
  return -1;
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const others = new TextDecoder().decode(bytes, { stream: true }).replace(/\p{ASCII}/gu, '');
  const good = others.replaceAll('\ufffd', '').length;
  return good > 0 && good * 2 >= others.length;
}

/** Detects UTF-16 by its byte order mark or else by its zero bytes, which are the upper halves of ASCII characters. */
function utf16Of(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const areUpper = (side: number): boolean => zeros[side] * 8 > head.length && zeros[side] > zeros[1 - side] * 8;
  if (startsWith(head, '\xff\xfe') || areUpper(1)) return 'UTF-16LE';
  return startsWith(head, '\xfe\xff') || areUpper(0) ? 'UTF-16BE' : undefined;
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw new PplError('ARGUMENT', `There is no encoding called ${quoted(label)}. Try one such as "windows-1251".`);
  }
}

async function* transcoded(chunks: Chunks, label: string): Chunks {
  const [decoder, encoder] = [decoderFor(label), new TextEncoder()];
  const convert = (chunk?: Uint8Array): Uint8Array => {
    try {
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      if (decoder.encoding !== 'windows-1252') return encoder.encode(text);
      return encoder.encode(text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS[char.charCodeAt(0) - 0x80]));
    } catch (cause) {
      throw new PplError('DATA', `The file is not valid ${label}. Save it again as UTF-8.`, undefined, { cause });
    }
  };
  for await (const chunk of chunks) yield convert(chunk);
  yield convert();
}

/** Turns a file's bytes into UTF-8 with no byte order mark. */
export class Decoder {
  /** The file's encoding. It is final only once every chunk has been read. */
  encoding = 'UTF-8';
  /** Whether `encoding` is a guess, because nothing in the file names it. */
  guessed = false;

  async *decode(source: Chunks, chosen?: string): Chunks {
    const { head, chunks } = await peek(source, EVIDENCE_BYTES);
    const known = chosen ?? utf16Of(head);
    if (known) {
      this.encoding = known;
      yield* transcoded(chunks, known);
    } else if (startsWith(head, UTF8_MARK)) {
      const { value } = await chunks.next();
      if (value) yield value.subarray(UTF8_MARK.length);
      yield* chunks;
    } else yield* this.#unmarked(chunks);
  }

  /**
   * Decodes a file with no byte order mark. ASCII is the same in UTF-8 and Windows-1252, so the choice waits for the
   * first other byte.
   */
  async *#unmarked(source: Chunks): Chunks {
    for await (const chunk of source) {
      const index = firstNonAscii(chunk);
      yield index < 0 ? chunk : chunk.subarray(0, index);
      if (index < 0) continue;
      const { head, chunks } = await peek(source, EVIDENCE_BYTES, chunk.subarray(index));
      this.guessed = !isMostlyUtf8(head);
      if (this.guessed) this.encoding = 'Windows-1252';
      yield* this.guessed ? transcoded(chunks, this.encoding) : chunks;
    }
  }
}
