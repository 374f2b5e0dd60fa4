/** Letters beside a sign are listed, since in "5 k€" they are a scale. */
const CURRENCY_WORD =
  /^(?:(?:us|au?|ca?|nz|hk|sg?|r|mx|nt|cn|jp)?\p{Sc}|\$(?:us|ca|au)|rs\.?|kr\.?|zł|kč|ft|s?fr\.?|r|rm|rp\.?|lei|euros?|円|元)$/iu;

/** The marks that people write for each currency, beyond its code and its usual sign. */
const OTHER_MARKS: Record<string, string> = {
  USD: 'us$ $us',
  AUD: 'a$ au$ $au',
  CAD: 'c$ ca$ $ca',
  NZD: 'nz$',
  HKD: 'hk$',
  SGD: 's$ sg$',
  MXN: 'mx$',
  TWD: 'nt$ 元',
  CNY: 'cn¥ 元 ￥',
  JPY: 'jp¥ 円 ￥',
  INR: 'rs ₨',
  PKR: '₨',
  LKR: '₨',
  NPR: '₨',
  CHF: 'fr sfr',
  EUR: 'euro euros',
};

let codes: Set<string> | undefined;
const allCodes = (): Set<string> => (codes ??= new Set(Intl.supportedValuesOf('currency')));
const marks = new Map<string, string[]>();
const markKey = (mark: string): string => mark.toLowerCase().replace(/\.$/, '');

export function isCurrency(text: string): boolean {
  return CURRENCY_WORD.test(text) || (text.length === 3 && allCodes().has(text.toUpperCase()));
}

function marksOf(code: string): string[] {
  let found = marks.get(code);
  if (!found) {
    const money = new Intl.NumberFormat('en', { style: 'currency', currency: code, currencyDisplay: 'narrowSymbol' });
    const sign = money.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? code;
    marks.set(code, (found = [code, sign, ...(OTHER_MARKS[code]?.split(' ') ?? [])].map(markKey)));
  }
  return found;
}

/** Whether an amount with this mark may be in the currency with this ISO code. "$" may be any dollar, and "C$" only one. */
export function marksCurrency(mark: string, code: string): boolean {
  return marksOf(code.toUpperCase()).includes(markKey(mark));
}

export function isSameMark(one: string, other: string): boolean {
  return markKey(one) === markKey(other);
}

/** Whether one currency may be meant by both, as by "$" and "USD". */
export function marksAgree(one: string, other: string): boolean {
  return (
    isSameMark(one, other) || [...allCodes()].some((code) => marksCurrency(one, code) && marksCurrency(other, code))
  );
}
