const AGGREGATE = /^\+?(SUM|AVERAGE|SUBTOTAL|(?:_xlfn\.)?AGGREGATE)\((.*)\)$/;
const REFERENCE = /^([A-Z]{1,3})(\d*)(?::([A-Z]{1,3})(\d*))?$/;
/** A table's own column, as its totals row names it. With "@" or "This Row" it would be one cell. */
const TABLE_COLUMN = /^[\w.]*\[[^[\]@]+\]$/;

/** Whether a formula does nothing but add up, or average, other rows of the column with these letters. */
export function totalKind(formula: string, letters: string): 'sum' | 'mean' | undefined {
  if (formula.length > 2000) return undefined;
  const text = formula
    .replace(/[$\s]/g, '')
    .toUpperCase()
    .replace('_XLFN', '_xlfn')
    .replace(/^ROUND\((.*),\d\)$/, '$1');
  const [, name, inside] = AGGREGATE.exec(text) ?? [];
  const terms = (inside ?? text)
    .replace(/\)\+SUM\(/g, ',')
    .split(/[,+]/)
    .filter(Boolean);
  const codes = name === 'SUBTOTAL' ? terms.splice(0, 1) : name?.endsWith('AGGREGATE') ? terms.splice(0, 2) : [];
  const isOwn = (term: string): boolean => {
    const [, first, , last = first] = REFERENCE.exec(term) ?? [];
    return (first === letters && last === letters) || (name !== undefined && TABLE_COLUMN.test(term));
  };
  if (terms.length < (name ? 1 : 2) || !terms.every(isOwn)) return undefined;
  return name === 'AVERAGE' || Number(codes[0]) % 100 === 1 ? 'mean' : 'sum';
}
