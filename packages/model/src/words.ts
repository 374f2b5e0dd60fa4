// Sentences are put together as strings in which amounts, numbers and names are marked. The marks are control
// characters, which no name can hold. `finishMessages` takes them out before a result leaves the package.
import { toMoney } from './money.js';
import { renderMessage } from './tables/message-parts.js';
import type { Dimension, MessagePart, Warning } from './tables/types.js';

const [OPEN, CLOSE] = ['\u0001', '\u0002'];
const MARKED = new RegExp(`${OPEN}(money|number|period|segment|medium|vehicle|slot|product):([^${CLOSE}]*)${CLOSE}`);

function mark(kind: 'money' | 'number' | Dimension, value: string | number): string {
  return `${OPEN}${kind}:${value}${CLOSE}`;
}

/** A value that would round to 0 keeps two significant digits. */
function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) || Number(value.toPrecision(2));
}

export function formatNumber(value: number, decimals = Math.abs(value) >= 1000 ? 0 : 2): string {
  return mark('number', rounded(value, decimals));
}

export function formatMoney(ticks: number): string {
  return mark('money', rounded(toMoney(ticks), 4));
}

/** An amount that the reader may know, such as a budget or a price, but that was worked out and so may have more decimals. */
export function formatCents(ticks: number): string {
  return mark('money', rounded(toMoney(ticks), 2));
}

/** An amount that is only for information, so that nobody will type it back in: whole from 1,000, and else to the cent. */
export function formatRoundMoney(ticks: number): string {
  const amount = toMoney(ticks);
  return Math.abs(amount) >= 1000 ? mark('money', rounded(amount, 0)) : formatCents(ticks);
}

/** A member's name, which may be changed after the sentence is stored. An unnamed member gives "". */
export function formatName(dimension: Dimension, name: string): string {
  return name && mark(dimension, name);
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

function partsOf(marked: string): MessagePart[] {
  const pieces = marked.split(MARKED);
  const parts: MessagePart[] = [];
  for (let at = 0; at < pieces.length; at += 3) {
    const [text, kind, value] = pieces.slice(at, at + 3);
    if (text) parts.push(text);
    if (kind === 'money') parts.push({ money: Number(value) });
    else if (kind === 'number') parts.push({ number: Number(value) });
    else if (kind) parts.push({ dimension: kind as Dimension, name: value });
  }
  return parts;
}

export function plainText(marked: string): string {
  return renderMessage(partsOf(marked));
}

/** The findings with plain messages and, if asked for, the parts of each. */
export function finishMessages<Finding extends Warning>(findings: Finding[], withParts = false): Finding[] {
  return findings.map((finding) => {
    const parts = partsOf(finding.message);
    return { ...finding, message: renderMessage(parts), ...(withParts && { parts }) };
  });
}
