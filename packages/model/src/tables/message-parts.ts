import type { Dimension, MessagePart } from './types.js';

/** How to write each kind of part. */
export interface MessageFormats {
  money(amount: number): string;
  number(value: number): string;
  name(dimension: Dimension, name: string): string;
}

/** Written out here because loading a locale takes longer than solving a small scenario. */
function grouped(value: number): string {
  const [whole, fraction] = String(value).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

const PLAIN: MessageFormats = {
  money: (amount) => grouped(amount).replace(/\.\d$/, '$&0'),
  number: grouped,
  name: (_, name) => name,
};

/** A message from its parts. Amounts and numbers are already rounded, so a format should show every digit that they have. */
export function renderMessage(parts: readonly MessagePart[], formats: Partial<MessageFormats> = {}): string {
  const { money = PLAIN.money, number = PLAIN.number, name = PLAIN.name } = formats;
  const render = (part: MessagePart) => {
    if (typeof part === 'string') return part;
    if ('money' in part) return money(part.money);
    return 'number' in part ? number(part.number) : name(part.dimension, part.name);
  };
  return parts.map(render).join('');
}
