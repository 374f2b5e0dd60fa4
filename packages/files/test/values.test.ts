import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBoolean } from '../src/values/booleans.js';
import { readDate, readMonth } from '../src/values/dates.js';
import { readNumber } from '../src/values/numbers.js';
import { guardText, unguardText } from '../src/values/text.js';

const seeded = { seed: 2027, numRuns: 2000 };
const noise = (alphabet) =>
  fc.oneof(fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 14 }), fc.string({ unit: 'binary' }));

describe('numbers', () => {
  test.each([
    ['1250', 1250],
    ['12.5', 12.5],
    ['12,5', 12.5],
    ['0,125', 0.125],
    ['.5', 0.5],
    ['1234,567', 1234.567],
    ['1,250,000', 1250000],
    ['1.250.000', 1250000],
    ['1,250.75', 1250.75],
    ['1.250,75', 1250.75],
    ['20,00,00,000', 200000000],
    ['1\u00a0250,5', 1250.5],
    ['1\u202f250', 1250],
    ['1’250.50', 1250.5],
    ['₹ 20,00,000', 2000000],
    ['Rs. 1,00,000/-', 100000],
    ['Rs.500', 500],
    ['$1,250.00', 1250],
    ['US$ 5', 5],
    ['12,50 €', 12.5],
    ['EUR 12', 12],
    ['12 EUR', 12],
    ['250,- kr.', 250],
    ['7.3%', 0.073],
    ['12,5 %', 0.125],
    ['-5%', -0.05],
    ['−3', -3],
    ['(1,250.5)', -1250.5],
    ['3-', -3],
    ['-$5', -5],
    ['+4', 4],
    ['2E+08', 2e8],
    ['1,25E+03', 1250],
    ['１２５０', 1250],
  ])('%s is %d', (text, value) => {
    const { point, comma } = readNumber(text);
    expect([...new Set([point, comma])].filter((reading) => reading !== undefined)).toEqual([value]);
  });

  test.each([
    ['1,250', 1250, 1.25],
    ['1.250', 1.25, 1250],
    ['€999,000', 999000, 999],
  ])('%s has two readings', (text, point, comma) => {
    expect(readNumber(text)).toMatchObject({ point, comma });
  });

  test.each([
    '',
    '-',
    '.',
    'NaN',
    'Infinity',
    'n/a',
    '0x10',
    '1e999',
    '1,2,3',
    '12 34',
    '1.2.3',
    '10-20',
    '5k',
    '5 k€',
    '1.5m',
    '10²',
    '½',
    'about 5',
    '$5%',
    '--5',
    '(5',
    '1,000 000.5',
  ])('"%s" is no number', (text) => expect(readNumber(text)).toBeUndefined());

  test('an amount reads back as any locale writes it', () => {
    const marks = {
      'en-US': 'point',
      'en-IN': 'point',
      'de-CH': 'point',
      'de-DE': 'comma',
      'fr-FR': 'comma',
      'sv-SE': 'comma',
      'pt-BR': 'comma',
    };
    const formats = Object.entries(marks).flatMap(([locale, mark]) =>
      [{}, ...['EUR', 'INR', 'USD', 'CHF'].map((currency) => ({ style: 'currency', currency }))].map((style) => ({
        mark,
        format: new Intl.NumberFormat(locale, { ...style, maximumFractionDigits: 4 }),
      })),
    );
    const amounts = fc.oneof(
      fc.integer({ min: -1e14, max: 1e14 }),
      fc.nat(1e6).map((units) => units * 1e4),
    );
    fc.assert(
      fc.property(amounts, fc.constantFrom(...formats), (units, { mark, format }) => {
        expect(readNumber(format.format(units / 1e4))?.[mark]).toBe(units / 1e4);
      }),
      seeded,
    );
  });

  test('whatever a program writes reads back exactly', () => {
    fc.assert(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        (value) => readNumber(String(value)).point === value,
      ),
      seeded,
    );
  });

  test('noise is refused, or read as a finite number with the same digits', () => {
    const digits = (text) =>
      text
        .normalize('NFKC')
        .replace(/e[+-]?\d+/i, '')
        .replace(/\D/g, '')
        .replace(/^0+|0+$/g, '');
    fc.assert(
      fc.property(noise("01259.,' -+()%€$e"), (text) => {
        const { point, comma } = readNumber(text) ?? {};
        for (const value of [point, comma].filter((reading) => reading !== undefined)) {
          expect(Number.isFinite(value)).toBe(true);
          if (Math.abs(value) > 1e-300) expect(digits(String(value))).toBe(digits(text));
        }
      }),
      { ...seeded, numRuns: 20_000 },
    );
  });
});

describe('dates', () => {
  test.each([
    '2027-04-30',
    '2027/4/30',
    '20270430',
    '2027-04-30T00:00:00.000Z',
    '2027-04-30 00:00',
    '30/04/2027',
    '4/30/2027',
    '4/30/27 12:00 AM',
    '30.04.2027',
    '30 Apr 2027',
    '30-Apr-27',
    '30APR2027',
    'April 30th, 2027',
    'Friday, 30 April 2027',
    '30. April 2027',
    '30 de abril de 2027',
    '30 avr. 2027',
    '2027年4月30日',
    '46507',
  ])('%s is the last of April', (text) => {
    expect(new Set(Object.values(readDate(text)).filter(Boolean))).toEqual(new Set(['2027-04-30']));
  });

  test('03/04/2027 has two readings', () => {
    expect(readDate('03/04/2027')).toEqual({ dmy: '2027-04-03', mdy: '2027-03-04' });
  });

  test.each(['2027-02-29', '31/04/2027', '13/13/2027', '2027-04', '2027', 'soon', '27-04-30', '1 Foo 2027', '1/2/3'])(
    '%s is no date',
    (text) => {
      expect(readDate(text)).toBeUndefined();
    },
  );

  test('a date reads back as any locale writes it', () => {
    const orders = {
      'en-US': 'mdy',
      'en-GB': 'dmy',
      'de-DE': 'dmy',
      'fr-FR': 'dmy',
      'es-ES': 'dmy',
      'it-IT': 'dmy',
      'nl-NL': 'dmy',
      'sv-SE': 'dmy',
    };
    const formats = Object.entries(orders).flatMap(([locale, order]) =>
      ['numeric', 'short', 'long'].map((month) => ({
        order,
        format: new Intl.DateTimeFormat(locale, { year: 'numeric', month, day: 'numeric', timeZone: 'UTC' }),
      })),
    );
    fc.assert(
      fc.property(fc.nat(40_000), fc.constantFrom(...formats), (day, { order, format }) => {
        const date = new Date(day * 86_400_000);
        expect(readDate(format.format(date))?.[order]).toBe(date.toISOString().slice(0, 10));
      }),
      seeded,
    );
  });

  test('noise is refused, or read as a day that exists', () => {
    const tokens = fc.array(
      fc.constantFrom('0', '2', '13', '29', '31', '2027', '99999', 'feb', 'th', '/', '-', '.', ' ', ':'),
      { maxLength: 7 },
    );
    fc.assert(
      fc.property(
        fc.oneof(
          noise('0123/-. '),
          tokens.map((parts) => parts.join('')),
        ),
        (text) => {
          for (const date of Object.values(readDate(text) ?? {}).filter(Boolean)) {
            expect(new Date(date).toISOString()).toBe(`${date}T00:00:00.000Z`);
          }
        },
      ),
      { ...seeded, numRuns: 20_000 },
    );
  });

  test.each([
    ['März', { month: 3 }],
    ['Jan-27', { month: 1, year: 2027 }],
    ['2027-01', { month: 1, year: 2027 }],
    ['Q1', undefined],
    ['12', undefined],
  ])('the month of %s', (text, month) => expect(readMonth(text)).toEqual(month));
});

test('yes and no have their usual spellings', () => {
  expect(['TRUE', 'Yes', 'y', '1', 'x', 'Ja', 'oui', 'Sí'].map(readBoolean)).toEqual(Array(8).fill(true));
  expect(['False', 'NO', 'n', '0', 'nein', 'FAUX'].map(readBoolean)).toEqual(Array(6).fill(false));
  expect(readBoolean('maybe')).toBeUndefined();
});

test('guarded text starts no formula, and comes back unchanged', () => {
  fc.assert(
    fc.property(noise('\'=+-@"a '), (text) => {
      expect(guardText(text)).not.toMatch(/^[=+\-@\t\r]/);
      expect(unguardText(guardText(text))).toBe(text);
    }),
    seeded,
  );
});
