import { isUtf8 } from 'node:buffer';
import { FileError } from '../../limits.js';

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero halves of its separators, digits and Latin letters.
  const start = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) > start.length / 10) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

export interface DecodedText {
  text: string;
  /** It was read as Windows-1252, and does not look like a Western language. */
  doubtful: boolean;
}

export function decodeText(bytes: Uint8Array, fallback?: string): DecodedText {
  const unicode = unicodeEncoding(bytes);
  if (!unicode && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    throw new FileError('The file mixes UTF-8 with another encoding. Save it again as "CSV UTF-8".');
  }
  const decoder = new TextDecoder(unicode ?? fallback ?? 'windows-1252');
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign.
  const text = unicode ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.slice(0, 4096).replace(/[^\p{Cc}]|\s/gu, '').length > Math.max(4, Math.min(text.length, 4096) / 20)) {
    throw new FileError('The file is neither text nor an Excel workbook. Save it as .xlsx or as "CSV UTF-8".');
  }
  return { text, doubtful: !unicode && !fallback && /[\u0080-\uffff]{4}/.test(text) };
}
