import { crc32, createInflateRaw } from 'node:zlib';
import { FileError } from '../../limits.js';

export interface ZipEntry {
  name: string;
  /** Unzipped. An entry that holds more than it declares is refused. */
  size: number;
  chunks(): AsyncGenerator<Buffer>;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_END_RECORD = Buffer.from('PK\x06\x06', 'latin1');
const ENTRY_RECORD = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const CHUNK = 1 << 18;

const damaged = (): FileError => new FileError('The file is damaged or incomplete. Save or download it again.');

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

/** Size, zipped size and offset, each of which may have moved to the entry's Zip64 field. */
function widen(numbers: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return numbers.map((number) => (number === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE((at += 8))) : number));
}

function entryAt(zip: Buffer, at: number): ZipEntry {
  const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
  const [size, zippedSize, offset] = widen(
    [24, 20, 42].map((field) => zip.readUInt32LE(at + field)),
    zip.subarray(nameEnd, nameEnd + zip.readUInt16LE(at + 30)),
  );
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const data = zip.subarray(start, start + zippedSize);
  const method = zip.readUInt16LE(at + 10);

  async function* unzipped(): AsyncGenerator<Buffer> {
    try {
      if (method === 0) for (let from = 0; from < data.length; from += CHUNK) yield data.subarray(from, from + CHUNK);
      else yield* createInflateRaw({ chunkSize: CHUNK }).end(data);
    } catch {
      throw damaged();
    }
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    if (zip.readUInt16LE(at + 8) & 1) throw new FileError('The zip has a password. Zip the files again without one.');
    if (method !== 0 && method !== 8) throw new FileError('The zip uses an unusual compression. Zip it with Deflate.');
    let [length, checksum] = [0, 0];
    for await (const chunk of unzipped()) {
      if ((length += chunk.length) > size) throw damaged();
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== zip.readUInt32LE(at + 16)) throw damaged();
  }

  return { name: zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'), size, chunks };
}

/** Lists a zip without unzipping anything, so that its size can be refused first. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = zip.lastIndexOf(END_RECORD);
  if (end < 0) throw damaged();
  const entries: ZipEntry[] = [];
  try {
    let at = zip.readUInt32LE(end + 16);
    if (at === IN_ZIP64_FIELD) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(ZIP64_END_RECORD) + 48));
    while (zip.readUInt32LE(at) === ENTRY_RECORD && entries.length < 0xffff) {
      entries.push(entryAt(zip, at));
      at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
  } catch {
    throw damaged();
  }
  if (entries.length < zip.readUInt16LE(end + 10) && zip.lastIndexOf(ZIP64_END_RECORD) < 0) {
    throw damaged();
  }
  return entries;
}

export async function unzip(entry: ZipEntry): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of entry.chunks()) chunks.push(chunk);
  return Buffer.concat(chunks);
}
