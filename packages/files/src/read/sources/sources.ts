import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { readCsv } from './csv.js';
import { decodeText } from './encoding.js';
import { tableNamed } from '../headers.js';
import { FROZEN_FILE } from '../../frozen.js';
import { FileError, LimitError, type Meter } from '../../limits.js';
import { frozenFileAsSheet } from '../read-frozen.js';
import type { Sheet } from '../sheet.js';
import type { Findings, NamedFile } from '../types.js';
import { workbookPart } from './parts.js';
import { isZip, listZip, unzip, type ZipEntry } from './zip.js';

export interface SourceContext extends Findings {
  meter: Meter;
  encoding?: string;
}

type OnFraction = (fraction: number) => void;

/** A file of a folder or zip, which is read only if it is wanted. */
interface Member {
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

const TEXT_FILE = /\.(csv|tsv)$/i;
const SPREADSHEET_FILE = /\.(xls[xmb]?|ods|numbers)$/i;
/** What macOS, Excel and LibreOffice leave beside the real files. */
const LITTER = /^(\.|~\$)/;
const OLE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

/** Reporting systems often give a web page or Excel 2003's XML the name .xls. */
const MARKUP = /^\s*(<\?xml|<!doctype html|<html|<table|mime-version:)/i;
const OTHER_SPREADSHEET = 'This kind of spreadsheet cannot be read. Save it as an Excel workbook (.xlsx).';

function openZip(bytes: Uint8Array, meter: Meter): ZipEntry[] {
  const entries = listZip(bytes);
  for (const { size } of entries) meter.add('unzippedBytes', size);
  if (entries.some(({ name }) => /^(content\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/.test(name))) {
    throw new FileError(OTHER_SPREADSHEET);
  }
  return entries;
}

function readText({ name, bytes }: NamedFile, context: SourceContext, onFraction: OnFraction): Sheet {
  if (OLE_SIGNATURE.every((byte, at) => bytes[at] === byte)) {
    throw new FileError('The workbook is in the old .xls format, or has a password. Save it as .xlsx without one.');
  }
  context.meter.check('bytes', bytes.length);
  context.meter.add('sheets', 1);
  const { text, doubtful } = decodeText(bytes, context.encoding);
  if (MARKUP.test(text.slice(0, 200))) throw new FileError(OTHER_SPREADSHEET);
  if (doubtful) {
    const message = 'The file was read as Windows-1252. If its names look wrong, save it as "CSV UTF-8".';
    context.warnings.push({ sheet: name, message });
  }
  const { sheet, problems } = readCsv(name, text, context.meter, onFraction);
  context.problems.push(...problems.map((problem) => ({ table: tableNamed(name), ...problem })));
  return sheet;
}

async function readOne(
  file: NamedFile,
  context: SourceContext,
  onFraction: OnFraction,
  nested = false,
): Promise<Sheet[]> {
  if (!isZip(file.bytes)) return [readText(file, context, onFraction)];
  const entries = openZip(file.bytes, context.meter);
  const workbook = await workbookPart(entries);
  if (workbook) {
    const { readWorkbook } = await import('./workbook.js');
    const sheets = await readWorkbook(entries, workbook, context.meter, onFraction);
    const filled = sheets.filter(({ rows }) => rows.length > 0);
    const namedByFile = filled.length === 1 && !tableNamed(filled[0].name) && tableNamed(file.name);
    return namedByFile ? [{ ...filled[0], name: file.name }] : sheets;
  }
  if (nested) throw new FileError('The file is a zip inside a folder or zip. Unzip it first.');
  const members = entries.map((entry) => ({ name: basename(entry.name), size: entry.size, read: () => unzip(entry) }));
  return readMembers(members, context, onFraction);
}

async function readMembers(all: Member[], context: SourceContext, onFraction: OnFraction): Promise<Sheet[]> {
  const members = all.filter(({ name }) => !LITTER.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  const spreadsheets = members.filter(({ name }) => SPREADSHEET_FILE.test(name));
  let wanted = members.filter(({ name }) => TEXT_FILE.test(name) || (name.includes('.') && tableNamed(name)));
  if (wanted.length === 0 && spreadsheets.length === 1) wanted = spreadsheets;
  if (wanted.length === 0)
    throw new FileError('There are no tables here. Expected files such as rates.csv and budgets.csv.');
  context.meter.check('sheets', wanted.length + spreadsheets.length);
  for (const { name } of spreadsheets.filter((member) => !wanted.includes(member))) {
    context.warnings.push({ sheet: name, message: 'The workbook was not read, since it is not named after a table.' });
  }

  const total = wanted.reduce((sum, { size }) => sum + size, 0);
  context.meter.check('bytes', total);
  const sheets: Sheet[] = [];
  let done = 0;
  for (const member of wanted) {
    const { name, size } = member;
    try {
      const onPart: OnFraction = (fraction) => onFraction((done + fraction * size) / total);
      sheets.push(...(await readOne({ name, bytes: await member.read() }, context, onPart, true)));
    } catch (error) {
      if (error instanceof LimitError || !(error instanceof FileError)) throw error;
      const table = tableNamed(name);
      (table ? context.problems : context.warnings).push({ table, sheet: name, message: error.message });
    }
    done += size;
  }
  const frozen = members.find(({ name }) => name === FROZEN_FILE);
  if (frozen) {
    context.meter.check('bytes', frozen.size);
    sheets.push(frozenFileAsSheet(await frozen.read()));
  }
  return sheets;
}

async function fromDisk<T>(path: string, action: Promise<T>): Promise<T> {
  try {
    return await action;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const missing = code === 'ENOENT' || code === 'ENOTDIR';
    throw new FileError(missing ? `There is no file or folder at ${path}.` : `${path} cannot be read (${code}).`);
  }
}

async function listFolder(folder: string): Promise<Member[]> {
  const members: Member[] = [];
  for (const name of await fromDisk(folder, readdir(folder))) {
    const path = join(folder, name);
    // A broken link is kept, so that reading it says what is wrong.
    const status = await stat(path).catch(() => undefined);
    if (status && !status.isFile()) continue;
    members.push({ name, size: status?.size ?? 0, read: () => fromDisk(path, readFile(path)) });
  }
  return members;
}

/** Every sheet of a workbook, zip, folder or text file. A file's kind comes from its bytes, not its name. */
export async function readSheets(
  source: string | NamedFile,
  context: SourceContext,
  onFraction: OnFraction,
): Promise<Sheet[]> {
  if (typeof source !== 'string') {
    context.meter.check('bytes', source.bytes.length);
    return readOne(source, context, onFraction);
  }
  const status = await fromDisk(source, stat(source));
  if (status.isDirectory()) return readMembers(await listFolder(source), context, onFraction);
  context.meter.check('bytes', status.size);
  return readOne({ name: basename(source), bytes: await fromDisk(source, readFile(source)) }, context, onFraction);
}
