import { column, defineTable, notNegative, oneLineKeys, required, unitRange } from '../../tables/columns.js';

export const BOOKINGS_TABLE = defineTable({
  name: 'bookings',
  label: 'Bookings',
  section: 'Tracking',
  confidential: true,
  help: 'What is on order already, at what price, and what it would cost to cancel. Each row is one line.',
  keys: oneLineKeys,
  values: [
    column('insertions', 'Insertions', 'integer', 'How many are booked.', { ...notNegative, ...required }),
    column(
      'price',
      'Price',
      'money',
      "What one booked insertion costs, with discount and commission. Blank means today's cost.",
      notNegative,
    ),
    column(
      'cancel_fee',
      'Cancellation fee',
      'fraction',
      'The share of the price that is paid for a cancelled insertion. Blank means that it cannot be cancelled.',
      unitRange,
    ),
    column('cancel_until', 'Cancel until', 'date', 'The last day on which it can be cancelled.'),
    column('order', 'Order', 'text', 'The order that it is on.'),
    column('fees_paid', 'Fees paid', 'money', 'The fees of earlier cancellations on this line.', {
      ...notNegative,
      default: 0,
    }),
  ],
});

export const VENDORS_TABLE = defineTable({
  name: 'vendors',
  label: 'Vendors',
  section: 'Costs',
  confidential: true,
  help: "Each vendor's notice and cancellation terms, and what its orders show.",
  keys: [column('vendor', 'Vendor', 'name', 'As in the rate card.', required)],
  values: [
    column(
      'lead_days',
      'Lead time (days)',
      'integer',
      'The notice that it needs. A period that starts sooner cannot have more than is booked.',
      notNegative,
    ),
    column(
      'cancel_fee',
      'Cancellation fee',
      'fraction',
      'For new bookings: the share of the price that cancelling costs. Blank means that they cannot be cancelled.',
      unitRange,
    ),
    column(
      'cancel_days',
      'Cancellation notice (days)',
      'integer',
      'For new bookings: they can be cancelled until this many days before their period starts.',
      notNegative,
    ),
    column('tax', 'Tax', 'fraction', 'Added on its orders. It is no part of the plan.', unitRange),
    column('address', 'Address', 'text', 'Shown on its orders.'),
    column('terms', 'Terms', 'text', 'Shown on its orders, such as when payment is due.'),
  ],
});
