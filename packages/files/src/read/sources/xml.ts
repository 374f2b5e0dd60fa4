import { Parser } from 'saxen';
import { FileError } from '../../limits.js';
import type { ZipEntry } from './zip.js';

export type Attributes = Partial<Record<string, string>>;

export interface XmlHandlers {
  open?(tag: string, attributes: () => Attributes): void;
  /** `text` is what the element holds after its last child. */
  close?(tag: string, text: string): void;
  onBytes?(count: number): void;
}

/** No cell comes near this, and the parser rescans an unfinished element with each chunk. */
const LONGEST_ELEMENT = 4 << 20;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );
}

const withoutPrefix = (tag: string): string => tag.slice(tag.indexOf(':') + 1);

/** Streams one XML part of a workbook. Only the standard entities are expanded. */
export async function walkXml(entry: ZipEntry, { open, close, onBytes }: XmlHandlers): Promise<void> {
  const damaged = new FileError('The workbook is damaged. Open it in Excel and save it again.');
  let text = '';
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (tag, attributes) => {
      text = '';
      sinceTag = 0;
      open?.(withoutPrefix(tag), attributes);
    })
    .on('closeTag', (tag) => close?.(withoutPrefix(tag), text))
    .on('text', (more) => (text += decodeEntities(more)))
    .on('cdata', (more) => (text += more))
    .on('error', () => {
      throw damaged;
    });
  const decoder = new TextDecoder();
  for await (const chunk of entry.chunks()) {
    if ((sinceTag += chunk.length) > LONGEST_ELEMENT) throw damaged;
    parser.write(decoder.decode(chunk, { stream: true }));
    onBytes?.(chunk.length);
  }
  parser.end();
}

/** The attributes of every element named `tag`. */
export async function elementsOf(entry: ZipEntry | undefined, tag: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  if (entry) await walkXml(entry, { open: (name, attributes) => name === tag && found.push(attributes()) });
  return found;
}

export function isSet(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}
