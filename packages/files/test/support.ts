import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { readScenario, withAnswer } from '../src/index.js';

export const CASE_STUDY = fileURLToPath(new URL('../../../examples/case-study/scenario', import.meta.url));

export const file = (name, content) => ({ name, bytes: Buffer.from(content) });

export const zip = (files, name = 'scenario.zip') =>
  file(name, zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))));

export const filesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

/** Each table that has rows, as its rows alone. */
export const rowsOf = (tables) =>
  Object.fromEntries(Object.entries(tables).flatMap(([name, { rows }]) => (rows.length > 0 ? [[name, rows]] : [])));

export async function readClean(source, options = {}) {
  const reading = await readScenario(source, options);
  expect(reading.problems).toEqual([]);
  return rowsOf(reading.tables);
}

export const input = (name) => fileURLToPath(new URL(`inputs/${name}.xlsx`, import.meta.url));

/** One column of a table that was read. */
export const cellsOf = ({ tables }, table, column) => tables[table].rows.map((row) => row[column]);

/** The mapping after the user has picked a choice of the first question of this kind. */
export function answered(reading, kind, value, mapping = {}) {
  const { sheet, question } = [...reading.problems, ...reading.warnings].find(
    ({ question }) => question?.kind === kind,
  );
  return withAnswer(mapping, sheet, question.choices.find((choice) => choice.value === value).answer);
}

/** The mapping of a user who says that every sheet is a rate card, and takes every suggestion. */
export async function suggested(source, options = {}) {
  const names = (await readScenario(source)).sheets.map(({ name }) => name);
  const mapping = { sheets: names.map((sheet) => ({ sheet, table: 'rates' })) };
  const { sheets } = await readScenario(source, { ...options, mapping });
  return sheets.reduce((result, { name, columns }) => {
    const unknown = columns.filter(({ unknown }) => unknown);
    return withAnswer(result, name, {
      columns: unknown.map(({ header, suggestion }) => ({ header, column: null, ...suggestion })),
    });
  }, mapping);
}

const FORMATS = { date: 14, month: 17, percent: 9, time: 20, padded: 164, money: 165, accounting: 166, thousands: 167 };

function cellXml(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;')}</t></is></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  const { value, format, formula, type = 'n', xml } = cell;
  const inner = xml ?? `${formula ? `<f>${formula}</f>` : ''}${value === undefined ? '' : `<v>${value}</v>`}`;
  return `<c r="${address}" t="${type}" s="${Object.keys(FORMATS).indexOf(format) + 1}">${inner}</c>`;
}

/** A workbook written apart from the package's own writer. A sheet is its rows, or `{ rows, merged, attributes, xml }`, with attributes by row number and XML for its end. */
export function workbook(sheets, { name = 'scenario.xlsx', from1904 = false } = {}) {
  const entries = Object.entries(sheets).map(([title, sheet]) => ({
    title,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const each = (items, xml) => items.map(xml).join('');
  const parts = entries.map(({ rows, merged = [], attributes = {}, xml = '' }, at) => [
    `xl/worksheets/s${at}.xml`,
    `<worksheet><sheetData>${each(rows, (row, r) => `<row r="${r + 1}" ${attributes[r + 1] ?? ''}>${each(row, (cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1)))}</row>`)}</sheetData><mergeCells>${each(merged, (ref) => `<mergeCell ref="${ref}"/>`)}</mergeCells>${xml}</worksheet>`,
  ]);
  return zip(
    {
      'xl/workbook.xml': `<x:workbook><x:workbookPr date1904="${Number(from1904)}"/><x:sheets>${each(entries, ({ title }, at) => `<x:sheet name="${title}" r:id="r${at}"/>`)}</x:sheets></x:workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="x/styles" Target="styles.xml"/>${each(entries, (_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="/xl/worksheets/s${at}.xml"/>`)}</Relationships>`,
      'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[Red]#,##0 &quot;dm&quot;"/><numFmt numFmtId="166" formatCode="_($* #,##0_);_($* (#,##0);_($* &quot;-&quot;_)"/><numFmt numFmtId="167" formatCode="#,##0,"/></numFmts><cellXfs><xf numFmtId="0"/>${each(Object.values(FORMATS), (id) => `<xf numFmtId="${id}"/>`)}</cellXfs></styleSheet>`,
      ...Object.fromEntries(parts),
    },
    name,
  );
}
