import { groupBy } from '@reachplan/model/tables';
import { isNumeric } from '../../columns.js';
import { quote } from '../../values/text.js';
import { unitOf } from '../../values/units.js';
import { isFigure, labelOf } from '../sheet.js';
import type { Choice, ColumnReport, FileWarning } from '../types.js';
import type { Field, Layout } from './types.js';

const whole = (number: number): string => number.toLocaleString('en');

function scaleChoice(fields: Field[], scale: number, label: string): Choice {
  const columns = fields.map(({ header, column, period }) => ({ header, column: column.name, period, scale }));
  return { value: `${fields[0].column.name} ${scale}`, label, answer: { columns } };
}

/** A format may show 120 for 120,000. Then the header speaks of what is shown, and the figure is already whole. */
function isStoredInFull({ body }: Layout, { index }: Field): boolean {
  return body.find(({ cells }) => isFigure(cells[index]))?.formats?.[index]?.shortens ?? false;
}

/** Takes "in thousands" from a header or its unit, unless the mapping gives a scale. Either way, nothing differs unsaid. */
export function applyUnits(layout: Layout, columns: ColumnReport[], warnings: FileWarning[]): void {
  const place = { sheet: layout.sheet.name, table: layout.table };
  const notes = [...layout.markings]
    .filter(([, { role }]) => role === 'note')
    .map(([row]) => ({ row, text: labelOf(row) }));
  // "All rates in USD" and "Figures in thousands", but not "the $5 booking fee" or "reaches 2 million".
  const remarks = notes.map(({ row, text }) => ({
    row,
    text,
    ...unitOf(/(?:\bin |\()[^\d()]{0,12}(000s?)?(\)|\.|,|$| )/i.exec(text)?.[0] ?? ''),
  }));
  const stated: { field: Field; scale: number; text: string }[] = [];
  const unscaled: Field[] = [];
  for (const field of layout.fields.filter(({ column }) => isNumeric(column))) {
    const report = columns.find(({ index }) => index === field.index);
    if (!report) continue;
    const text = [field.header, report.unit].filter(Boolean).join(' ');
    const { scale, percent, currency } = unitOf(text);
    field.percent = percent && report.scale === undefined;
    if (field.column.type === 'money') field.currency = currency ?? remarks.find((remark) => remark.currency)?.currency;
    if (report.scale === scale && isStoredInFull(layout, field)) [field.scale, report.scale] = [1, undefined];
    if (report.scale === 1 || field.column.type === 'fraction' || isStoredInFull(layout, field)) continue;
    if (scale && scale !== report.scale) {
      field.scale = report.scale ??= scale;
      stated.push({ field, scale, text });
    } else if (report.scale === undefined) unscaled.push(field);
  }

  for (const group of groupBy(stated, ({ field, scale }) => `${field.column.name} ${field.scale} ${scale}`).values()) {
    const [{ field, scale, text }] = group;
    const fields = group.map((each) => each.field);
    const agrees = field.scale === scale;
    const choice = agrees
      ? scaleChoice(fields, 1, 'Take them as they are')
      : scaleChoice(fields, scale, `Multiply by ${whole(scale)}`);
    const message = `The figures under ${quote(text)} were multiplied by ${whole(field.scale)}${agrees ? '' : `, as the layout says, though the sheet says ${whole(scale)}`}.`;
    warnings.push({
      ...place,
      row: layout.headerRow,
      column: field.column.name,
      message,
      question: { kind: 'scale', choices: [choice] },
    });
  }

  const remark = remarks.find(({ scale }) => scale);
  if (!remark?.scale || unscaled.length === 0 || layout.fields.some(({ scale }) => scale === remark.scale)) return;
  const { scale, row, text } = remark;
  const choices = [...groupBy(unscaled, ({ column }) => column)].map(([{ label }, fields]) =>
    scaleChoice(fields, scale, `Multiply ${label} by ${whole(scale)}`),
  );
  const message = `The sheet says ${quote(text)}, but not of which column. Nothing was multiplied.`;
  warnings.push({ ...place, row: row.number, message, question: { kind: 'scale', choices } });
}
