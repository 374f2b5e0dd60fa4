import type { Warning } from '@reachplan/model';
import { renderMessage } from '@reachplan/model/tables';

/** Writes the optimiser's sentences in a currency and a locale's number format. One with no parts stays as it is. */
export function sentenceWriter(currency: string | null | undefined, locale = 'en'): (finding: Warning) => string {
  const digits = { maximumFractionDigits: 20 };
  const number = new Intl.NumberFormat(locale, digits).format;
  const money = currency
    ? new Intl.NumberFormat(locale, { ...digits, style: 'currency', currency, trailingZeroDisplay: 'stripIfInteger' })
        .format
    : number;
  return ({ message, parts }) => (parts ? renderMessage(parts, { number, money }) : message);
}
