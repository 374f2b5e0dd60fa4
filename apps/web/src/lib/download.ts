import Papa from 'papaparse';
import { fileErrorMessage } from './errors';
import { toast } from './toast';

export type CsvCell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula is marked as text. The BOM makes Excel read UTF-8. */
export function toCsv(rows: CsvCell[][]): string {
  return `\uFEFF${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;
}

function saveFile(content: Blob, filename: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** The file's name starts with the page's title, which names the scenario and the plan. */
export function downloadCsv(name: string, rows: CsvCell[][]): void {
  const page = document.title.split(' · ').slice(0, -1);
  const filename = `${[...page, name].join(' - ').replace(/[\\/:*?"<>|\p{C}]+/gu, ' ')}.csv`;
  saveFile(new Blob([toCsv(rows)], { type: 'text/csv' }), filename);
}

function filenameIn({ headers }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="([^"]*)"/.exec(disposition)?.[1] ?? '');
}

/** For a file that the server may refuse. A plain link would fail without saying why. */
export async function fetchAndSave(url: string): Promise<boolean> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    toast.error(fileErrorMessage(await response?.json().catch(() => null)));
    return false;
  }
  saveFile(await response.blob(), filenameIn(response));
  return true;
}
