type Figure = number | null | undefined;

/** Each function writes a dash for a figure that does not exist. */
export interface Format {
  locale: string;
  currency: string;
  /** In whole units, but with the pence of a small amount that has some. */
  money: (amount: Figure) => string;
  /** Always with its pence: a rate, or a cost per thousand. */
  price: (amount: Figure) => string;
  /** With every decimal that it has. */
  exactMoney: (amount: Figure) => string;
  compactMoney: (amount: Figure) => string;
  number: (value: Figure, decimals?: number) => string;
  compact: (value: Figure) => string;
  /** Of a fraction: 0.5 is 50%. */
  percent: (fraction: Figure, decimals?: number) => string;
  /** A difference between two fractions, in percentage points. */
  points: (difference: Figure) => string;
  /** Of a day (`YYYY-MM-DD`) or an instant. */
  date: (iso: string) => string;
  dateTime: (iso: string) => string;
  /** "3 plans". */
  count: (value: number, singular: string, plural?: string) => string;
}

export function createFormat(locale: string, currency: string): Format {
  const formatters = new Map<string, Intl.NumberFormat>();

  function write(value: Figure, options: Intl.NumberFormatOptions): string {
    if (value == null || !Number.isFinite(value)) return '–';
    const key = JSON.stringify(options);
    const formatter = formatters.get(key) ?? new Intl.NumberFormat(locale, { signDisplay: 'negative', ...options });
    formatters.set(key, formatter);
    return formatter.format(value);
  }

  const inCurrency = { style: 'currency', currency } as const;
  // 551.8m, 87.2m, 3.69m: never three decimals, which read as thousands.
  const short = {
    notation: 'compact',
    maximumFractionDigits: 1,
    maximumSignificantDigits: 3,
    roundingPriority: 'morePrecision',
  } as const;
  const fixed = (digits: number): Intl.NumberFormatOptions => ({
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  const number: Format['number'] = (value, decimals = 0) => write(value, { maximumFractionDigits: decimals });
  const isSmall = (amount: Figure): boolean => Math.abs(amount ?? 0) < 1000;
  const money: Format['money'] = (amount) =>
    write(amount, { ...inCurrency, ...(isSmall(amount) ? { trailingZeroDisplay: 'stripIfInteger' } : fixed(0)) });

  return {
    locale,
    currency,
    money,
    price: (amount) => write(amount, inCurrency),
    exactMoney: (amount) =>
      write(amount, { ...inCurrency, maximumFractionDigits: 20, trailingZeroDisplay: 'stripIfInteger' }),
    compactMoney: (amount) =>
      isSmall(amount) ? money(amount && Math.round(amount * 100) / 100) : write(amount, { ...inCurrency, ...short }),
    number,
    compact: (value) => write(value && Math.round(value), short),
    percent: (fraction, decimals = 1) => write(fraction, { style: 'percent', ...fixed(decimals) }),
    points: (difference) => (difference == null ? '–' : `${write(difference * 100, fixed(1))} pts`),
    // A bare day is parsed as UTC, and must not slip to the day before in the Americas.
    date: (iso) =>
      new Date(iso).toLocaleDateString(locale, {
        dateStyle: 'medium',
        timeZone: iso.includes('T') ? undefined : 'UTC',
      }),
    dateTime: (iso) => new Date(iso).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' }),
    count: (value, singular, plural = `${singular}s`) => `${number(value)} ${value === 1 ? singular : plural}`,
  };
}

/** The name of a segment, medium, vehicle, slot or product, which may have none. */
export function nameOf(name: string | null | undefined): string {
  return name || 'Unnamed';
}

const INITIALS = new Map([
  ['grps', 'GRPs'],
  ['cpm', 'CPM'],
  ['cpp', 'CPP'],
]);

/** "CHANGES_REQUESTED" or "max_reach" as words. */
export function inWords(constant: string): string {
  return (
    INITIALS.get(constant) ?? constant.charAt(0).toUpperCase() + constant.slice(1).toLowerCase().replaceAll('_', ' ')
  );
}

export function browserLocale(): string {
  // Some systems report a POSIX name such as "en-US@posix", which Intl refuses.
  return navigator.language.split('@')[0];
}
