import { expect, it } from 'vitest';
import { createColours } from '../src/lib/colours';
import { toCsv } from '../src/lib/download';
import { createFormat } from '../src/lib/format';
import { localPath } from '../src/lib/url';

it("writes figures in the firm's currency and the user's locale", () => {
  expect(createFormat('en-IN', 'INR').money(200_000_000.4)).toBe('₹20,00,00,000');
  expect(createFormat('de-DE', 'EUR').price(1234.5)).toBe('1.234,50\u00a0€');
  const { money, compact, number, percent, date } = createFormat('en-US', 'USD');
  expect([0.3, 12, null].map(money)).toEqual(['$0.30', '$12', '–']);
  expect([132.5, -0.001, 2450].map(createFormat('en-US', 'USD').compactMoney)).toEqual(['$132.50', '$0', '$2.45K']);
  expect([551_844_000, 3_686_000, 12.4].map(compact)).toEqual(['551.8M', '3.69M', '12']);
  expect([number(-0.2), percent(NaN), date('2027-04-01')]).toEqual(['0', '–', 'Apr 1, 2027']);
});

it('gives each of 50 products a colour of its own, however its name is written', () => {
  const product = Array.from({ length: 50 }, (_, index) => ({ name: `Cover ${index}` }));
  const colourOf = createColours({ product, medium: [], segment: [] });
  expect(new Set(product.map(({ name }) => colourOf('product', name))).size).toBe(50);
  expect(colourOf('product', ' COVER 7')).toBe(colourOf('product', 'Cover 7'));
});

it('keeps text as text in a download, and figures as figures', () => {
  expect(toCsv([['=1+1\n2', '@home', 'a,b', -5, null]])).toBe('\uFEFF"\'=1+1\n2","\'@home","a,b",-5,\r\n');
});

it('returns only to its own pages after signing in', () => {
  const origin = 'https://plan.example';
  expect(localPath('/plan?id=1', origin)).toBe('/plan?id=1');
  for (const target of [
    null,
    'https://other.example/',
    '//other.example',
    '/\\other.example',
    '/.//other.example',
    'javascript:void 0',
    'http://',
  ]) {
    expect(localPath(target, origin)).toBe('/');
  }
});
