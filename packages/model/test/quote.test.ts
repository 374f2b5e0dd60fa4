import { expect, test } from 'vitest';
import { quote, rebook } from '../src/index.js';

const key = { period: 'W1', segment: 'North', medium: 'Press', vehicle: 'Post', slot: '', product: 'Tea' };
const tables = {
  periods: { rows: [{ period: 'W1', start: '2030-01-07', end: '2030-01-13' }] },
  products: { rows: [{ product: 'Tea' }] },
  budgets: { rows: [{ budget: 10_000 }] },
  rates: {
    rows: [{ segment: 'North', medium: 'Press', vehicle: 'Post', vendor: 'Folio', audience: 900, unit_rate: 3.33 }],
  },
  seasonality: { rows: [{ price_index: 1.2 }] },
  media: { rows: [{ medium: 'Press', unit: 'cm', units_per_insertion: 25 }] },
  terms: { rows: [{ discount: 0.1, commission: 0.05 }] },
  bookings: { rows: [{ vehicle: 'Post', insertions: 6, price: 90, cancel_fee: 0.5, fees_paid: 7 }] },
};

test("a quote takes a line's price apart, and counts its booking as the plan does", () => {
  const { quotation } = quote(tables, [{ ...key, insertions: 4 }]);
  expect(quotation.find({ ...key, segment: '', product: '' })).toEqual({
    key,
    vendor: 'Folio',
    start: '2030-01-07',
    end: '2030-01-13',
    unit: 'cm',
    unitsEach: 25,
    ratePer: 1,
    listPrice: 99.9,
    discount: 0.1,
    commission: 0.05,
    cost: 94.4055,
    booked: { insertions: 6, price: 90 },
    insertions: 4,
    spend: 360,
    fees: 97,
  });
  expect(quotation.find({ ...key, vehicle: 'Mail' })).toBeNull();
});

test('a line that the inputs lack is a problem', () => {
  expect(quote(tables, [{ ...key, vehicle: 'Mail', insertions: 1 }])).toMatchObject({
    quotation: null,
    problems: [{ message: expect.stringContaining('no vehicle "Mail"') }],
  });
});

test('booking more averages the price, and booking less keeps it and costs a fee', () => {
  const booked = { insertions: 2, price: 10, cancelFee: 0.25 };
  expect(rebook(booked, 3, 11)).toEqual({ spend: 31, price: 10.3333, fee: 0 });
  expect(rebook(booked, 0, 11)).toEqual({ spend: 0, price: 10, fee: 5 });
});
