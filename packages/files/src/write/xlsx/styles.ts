import { element, list, MAIN, Numbering } from './xml.js';

export interface Style {
  /** An Excel number format. */
  format?: string;
  bold?: boolean;
  size?: number;
  /** Colours are RRGGBB. */
  colour?: string;
  fill?: string;
  align?: 'left' | 'center' | 'right';
  indent?: number;
  /** At the top of its row, and not in the middle. */
  raised?: boolean;
  wrap?: boolean;
  rule?: { side: 'top' | 'bottom'; colour: string };
}

const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ['General', 0],
  ['@', 49],
]);

const colour = (tag: string, rgb: string): string => element(tag, { rgb: `FF${rgb}` });
const fill = (patternType: string, inner?: string): string =>
  element('fill', {}, element('patternFill', { patternType }, inner));

function font({ bold, size = 11, colour: rgb = '000000' }: Style): string {
  return element(
    'font',
    {},
    `${bold ? '<b/>' : ''}<sz val="${size}"/>${colour('color', rgb)}<name val="Calibri"/><family val="2"/>`,
  );
}

function border({ rule }: Style): string {
  const sides = ['left', 'right', 'top', 'bottom', 'diagonal'].map((side) =>
    rule?.side === side ? element(side, { style: 'thin' }, colour('color', rule.colour)) : element(side),
  );
  return element('border', {}, sides.join(''));
}

/** The styles that a workbook's cells use. */
export class StyleSheet {
  private readonly formats = new Numbering();
  private readonly fonts = new Numbering(font({}));
  private readonly fills = new Numbering(fill('none'), fill('gray125'));
  private readonly borders = new Numbering(border({}));
  private readonly plain = element('xf', { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 });
  private readonly cells = new Numbering(this.plain);
  private readonly known = new Map<Style | undefined, number>([[undefined, 0]]);

  idOf(style: Style | undefined): number {
    const id = this.known.get(style) ?? this.cells.of(this.describe(style ?? {}));
    this.known.set(style, id);
    return id;
  }

  private describe(style: Style): string {
    const { format = 'General', align, wrap } = style;
    const attributes = {
      numFmtId: BUILT_IN_FORMATS.get(format) ?? FIRST_CUSTOM_FORMAT + this.formats.of(format),
      fontId: this.fonts.of(font(style)),
      fillId: style.fill ? this.fills.of(fill('solid', colour('fgColor', style.fill))) : 0,
      borderId: this.borders.of(border(style)),
      xfId: 0,
      ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
    };
    return element(
      'xf',
      attributes,
      element('alignment', {
        horizontal: align,
        vertical: style.raised ? 'top' : 'center',
        wrapText: wrap && 1,
        indent: style.indent || undefined,
      }),
    );
  }

  toXml(): string {
    const formats = this.formats.items.map((formatCode, at) =>
      element('numFmt', { numFmtId: FIRST_CUSTOM_FORMAT + at, formatCode }),
    );
    const parts = [
      list('numFmts', formats),
      list('fonts', this.fonts.items),
      list('fills', this.fills.items),
      list('borders', this.borders.items),
      list('cellStyleXfs', [this.plain]),
      list('cellXfs', this.cells.items),
      list('cellStyles', [element('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })]),
    ];
    return element('styleSheet', { xmlns: MAIN }, parts.join(''));
  }
}
