const FORMULA_START = /^'*[=+\-@\t\r]/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula when it opens a CSV file. */
export function guardText(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** Undoes `guardText`, and the `="007"` that other programs write to keep text as text. */
export function unguardText(text: string): string {
  if (text[0] === "'") return FORMULA_START.test(text) ? text.slice(1) : text;
  return text[0] === '=' ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}

/** Headers and sheet names match whatever their case, spacing, hyphens and underscores. */
export function headerKey(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\-.*:\p{Cf}]+/gu, '');
}

/** A user's text on one line, quoted and cut to a length that suits a message. */
export function quote(input: string): string {
  const text = input.slice(0, 240).replace(/\s+/g, ' ');
  return `"${text.length > 60 ? `${[...text].slice(0, 60).join('')}…` : text}"`;
}
