/** Props that give every Recharts chart the same look. */
export const AXIS = { tickLine: false, axisLine: false, tick: { fontSize: 12, fill: 'var(--color-muted)' } };
export const GRID = { vertical: false, stroke: 'var(--color-line)' };
export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { fill: 'var(--color-wash)', stroke: 'var(--color-line)' },
  contentStyle: { borderRadius: 10, borderColor: 'var(--color-line)', boxShadow: 'var(--shadow-float)', fontSize: 13 },
  labelStyle: { fontWeight: 600 },
  itemStyle: { color: 'var(--color-ink)', padding: '1px 0' },
};
