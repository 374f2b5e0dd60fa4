import Papa from 'papaparse';

export type CsvCell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula is marked as text. The BOM makes Excel read UTF-8. */
export function toCsv(rows: CsvCell[][]): string {
  return `\uFEFF${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;
}

export function downloadCsv(name: string, rows: CsvCell[][]): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([toCsv(rows)], { type: 'text/csv' }));
  link.download = `${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
