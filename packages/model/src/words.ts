import { toMoney } from './money.js';

/** Written out here because loading a locale takes longer than solving a small scenario. */
export function formatNumber(value: number, decimals = Math.abs(value) >= 1000 ? 0 : 2): string {
  const rounded = Number(value.toFixed(decimals)) || Number(value.toPrecision(2));
  const [whole, fraction] = String(rounded).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function formatMoney(ticks: number): string {
  return formatNumber(toMoney(ticks), 4).replace(/\.\d$/, '$&0');
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "A, B and C", or "A, B and 7 more" once the list is long. */
export function listOf(items: readonly string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
