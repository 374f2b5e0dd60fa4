export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

type Attributes = Record<string, string | number | false | undefined>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A workbook spells what XML cannot hold as _xHHHH_, so text that already looks like that is escaped too. */
export function escapeXml(text: string): string {
  return text.replace(
    /[&<>"]|_(?=x[\dA-Fa-f]{4}_)|[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** `inner` is markup. An attribute that is `false` or `undefined` is left out. */
export function element(tag: string, attributes: Attributes = {}, inner = ''): string {
  const listed = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
  return inner ? `<${tag}${listed}>${inner}</${tag}>` : `<${tag}${listed}/>`;
}

/** Excel takes an empty list for damage, so none is written. */
export function list(tag: string, items: string[], counted = true): string {
  return items.length === 0 ? '' : element(tag, { count: counted && items.length }, items.join(''));
}

/** Numbers distinct things in the order that they turn up. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    for (const item of first) this.of(item);
  }

  of(item: string): number {
    if (!this.numbers.has(item)) this.numbers.set(item, this.numbers.size);
    return this.numbers.get(item) ?? 0;
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }
}
