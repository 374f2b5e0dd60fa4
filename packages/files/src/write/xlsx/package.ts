import { FileError } from '../../limits.js';
import { columnLetters } from '../../columns.js';
import { zipFiles } from '../zip.js';
import { StyleSheet } from './styles.js';
import { MAX_SHEET_ROWS, type OutputSheet, worksheetXml } from './worksheet.js';
import { element, escapeXml, list, MAIN, Numbering } from './xml.js';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const PROPERTIES_PART = 'docProps/core.xml';
const MAX_NAME_LENGTH = 31;

function encode(pieces: Iterable<string>): Buffer {
  const buffers: Buffer[] = [];
  let pending = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  for (const piece of pieces) {
    if ((pending += piece).length < 1 << 16) continue;
    buffers.push(Buffer.from(pending));
    pending = '';
  }
  return Buffer.concat([...buffers, Buffer.from(pending)]);
}

/** Excel's names are short, differ by more than case, and lack some characters. It keeps "History" for itself. */
function legalNames(sheets: OutputSheet[]): string[] {
  const taken = new Set(['history']);
  return sheets.map(({ name }) => {
    const clean = name.replace(/[\\/?*[\]:'\p{C}\s]+/gu, ' ').trim() || 'Sheet';
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      const legal =
        clean
          .slice(0, MAX_NAME_LENGTH - suffix.length)
          .replace(/\p{Cs}/u, '')
          .trim() + suffix;
      if (taken.size < taken.add(legal.toLowerCase()).size) return legal;
    }
  });
}

function workbookXml(sheets: OutputSheet[]): string {
  const names = legalNames(sheets);
  const listed = names.map((name, at) => element('sheet', { name, sheetId: at + 1, 'r:id': `rId${at + 1}` }));
  const ranges = sheets.flatMap((sheet, localSheetId) => {
    const { headerRow, firstHeaderRow = headerRow, filterTo, columns, frozenColumns, pageStarts } = sheet;
    const range = (name: string, areas: string[], hidden?: 1): string => {
      const cells = areas.map((area) => `'${names[localSheetId]}'!${area}`).join();
      return element('definedName', { name, localSheetId, hidden }, escapeXml(cells));
    };
    const repeated = frozenColumns && pageStarts?.length ? [`$A:$${columnLetters(frozenColumns - 1)}`] : [];
    const filtered = `$A$${headerRow}:$${columnLetters(columns.length - 1)}$${filterTo}`;
    return [
      ...(filterTo ? [range('_xlnm._FilterDatabase', [filtered], 1)] : []),
      ...(headerRow ? [range('_xlnm.Print_Titles', [...repeated, `$${firstHeaderRow}:$${headerRow}`])] : []),
    ];
  });
  const inner = `<bookViews><workbookView/></bookViews>${list('sheets', listed, false)}${list('definedNames', ranges, false)}`;
  return element('workbook', { xmlns: MAIN, 'xmlns:r': RELATIONSHIPS }, inner);
}

/** What Excel shows under File, Info. */
interface Properties {
  title?: string;
  description?: string;
}

function propertiesXml(properties: Properties): string {
  const listed = (['title', 'description'] as const).map((name) => {
    const text = properties[name];
    return text ? element(`dc:${name}`, {}, escapeXml(text)) : '';
  });
  const spaces = { 'xmlns:cp': `${PACKAGE}/metadata/core-properties`, 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' };
  return element('cp:coreProperties', spaces, listed.join(''));
}

function relationshipsXml(links: { kind: string; path: string; family?: string }[]): string {
  const listed = links.map(({ kind, path, family = RELATIONSHIPS }, at) =>
    element('Relationship', { Id: `rId${at + 1}`, Type: `${family}/${kind}`, Target: path }),
  );
  return element('Relationships', { xmlns: `${PACKAGE}/relationships` }, listed.join(''));
}

/** The bytes of an .xlsx file. */
export async function packWorkbook(sheets: OutputSheet[], properties: Properties = {}): Promise<Uint8Array> {
  const tooLong = sheets.find(({ rows }) => rows.length > MAX_SHEET_ROWS);
  if (tooLong) throw new FileError(`The sheet ${tooLong.name} has more rows than Excel can hold. Use CSV instead.`);
  const styles = new StyleSheet();
  const strings = new Numbering();
  const parts = sheets.map((sheet, at) => ({
    kind: 'worksheet',
    path: `worksheets/sheet${at + 1}.xml`,
    bytes: encode(worksheetXml(sheet, styles, strings)),
  }));
  const texts = strings.items.map((text) => `<si><t xml:space="preserve">${escapeXml(text)}</t></si>`);
  parts.push(
    { kind: 'styles', path: 'styles.xml', bytes: encode([styles.toXml()]) },
    { kind: 'sharedStrings', path: 'sharedStrings.xml', bytes: encode([`<sst xmlns="${MAIN}">`, ...texts, '</sst>']) },
  );
  const types = [
    element('Default', { Extension: 'rels', ContentType: 'application/vnd.openxmlformats-package.relationships+xml' }),
    element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
    element('Override', {
      PartName: `/${PROPERTIES_PART}`,
      ContentType: 'application/vnd.openxmlformats-package.core-properties+xml',
    }),
    ...[{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(({ kind, path }) =>
      element('Override', { PartName: `/xl/${path}`, ContentType: `${CONTENT_TYPE}.${kind}+xml` }),
    ),
  ];
  return zipFiles({
    '[Content_Types].xml': encode([element('Types', { xmlns: `${PACKAGE}/content-types` }, types.join(''))]),
    '_rels/.rels': encode([
      relationshipsXml([
        { kind: 'officeDocument', path: 'xl/workbook.xml' },
        { kind: 'core-properties', path: PROPERTIES_PART, family: `${PACKAGE}/relationships/metadata` },
      ]),
    ]),
    [PROPERTIES_PART]: encode([propertiesXml(properties)]),
    'xl/workbook.xml': encode([workbookXml(sheets)]),
    'xl/_rels/workbook.xml.rels': encode([relationshipsXml(parts)]),
    ...Object.fromEntries(parts.map(({ path, bytes }) => [`xl/${path}`, bytes])),
  });
}
