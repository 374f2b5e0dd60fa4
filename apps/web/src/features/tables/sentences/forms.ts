import {
  hasSteadyShare,
  kindOfMedium,
  steadyShare,
  windowOf,
  type Cell,
  type Row,
  type TableName,
} from '@reachplan/model/tables';
import { blank, choice, optional, type Part, type SentenceForm, type Surroundings } from './parts';

const lengthOf = (row: Row, { periods, groups }: Surroundings): number => windowOf(row, periods, groups).length;

const TIMES: [Cell, string][] = [
  [null, 'once'],
  [2, 'twice'],
  ...[3, 4, 5, 6, 7, 8, 9, 10].map((count): [Cell, string] => [count, `${count} times`]),
];

function aimOf({ measure }: Row): Part[] {
  const measures = choice(
    'measure',
    ['reach', 'Reach'],
    ['grps', 'Deliver GRPs:'],
    [null, 'Deliver exposures:'],
    ['response', 'Get a response:'],
  );
  const product = blank('product', 'which product?');
  if (measure !== 'reach') return [measures, ' ', blank('target', 'as much as possible'), ' for ', product];
  const target = blank('target', 'the best share', { percent: true });
  return [measures, ' ', target, ' of people for ', product, ' at least ', choice('frequency', ...TIMES)];
}

const campaigns: SentenceForm = {
  name: 'campaign',
  noun: 'Campaign',
  parts: (row, { unit, currency }) => [
    ...aimOf(row),
    ', from ',
    blank('first_period', 'the start'),
    ' to ',
    blank('last_period', 'the end'),
    optional(', in ', blank('segment', 'every segment')),
    optional(', counting ', blank('medium', 'every medium')),
    '.',
    optional(` Give every ${unit} at least `, blank('min_period_share', '0%'), ' of it.'),
    optional(' Spend at most ', blank('budget', 'any amount'), ` ${currency} on it.`),
    optional(' Against other campaigns, its weight is ', blank('weight', '1'), '.'),
    optional(' Where goals are met in order, its priority is ', blank('priority', '1'), '.'),
  ],
  starters: (around) => ({
    'Add a campaign': {
      product: around.products[0],
      measure: 'reach',
      min_period_share: steadyShare(lengthOf({}, around)),
    },
  }),
  follow(before, after, around) {
    const [was, is] = [before, after].map((row) => lengthOf(row, around));
    // A window that is back to front is on its way to being mended, and has no length to go by.
    const wasSteady = was > 0 ? hasSteadyShare(before, was) : before.min_period_share != null;
    return wasSteady && is > 0 && is !== was ? { min_period_share: steadyShare(is) } : {};
  },
};

/** The lines that a rule or a flighting row is about. */
const SLICE: Part[] = [
  blank('medium', 'all media'),
  optional(' on ', blank('vehicle', 'every vehicle')),
  optional(' in ', blank('slot', 'every slot')),
  optional(' from ', blank('vendor', 'every vendor')),
  ' for ',
  blank('product', 'all products'),
  optional(' in ', blank('segment', 'every segment')),
  ' during ',
  blank('period', 'the whole plan'),
];

/** Lists such as `per` are free text, so a row's own is put into words beside the usual ones. */
function withOwn(usual: string[], own: Cell | undefined, nothing: string): string[] {
  return typeof own === 'string' && ![nothing, ...usual].includes(own.toLowerCase()) ? [...usual, own] : usual;
}

const joined = (list: string): string => list.split(/[\s,]+/).join(' and ');

function perOf(row: Row, byDefault: string, unit: string): Part {
  const splits = ['period', 'product', 'medium', 'vehicle', 'vendor', 'segment', 'period product', 'product segment'];
  return choice(
    'per',
    ['none', 'taken together'],
    ...withOwn(splits, row.per, 'none').map((per): [Cell, string] => [
      per === byDefault ? null : per,
      `for each ${joined(per).replace('period', unit)}`,
    ]),
  );
}

function patternOf({ max_gap }: Row, unit: string): Part[] {
  const runs = [blank('min_run', '1'), ' to ', blank('max_run', 'any number of'), ` ${unit}s`];
  const gaps = ['with gaps of ', blank('min_gap', '1'), ' to ', blank('max_gap', 'any number of'), ` ${unit}s`];
  if (max_gap !== 0) return ['in bursts of ', ...runs, ', ', ...gaps, '.'];
  return [choice('max_gap', [0, 'always on'], [null, 'in bursts']), '.'];
}

const flighting: SentenceForm = {
  name: 'name',
  noun: 'Flighting',
  parts: (row, { unit, currency }) => [
    'Run ',
    ...SLICE,
    ', ',
    perOf(row, 'product', unit),
    ', ',
    ...patternOf(row, unit),
    ` A ${unit} that is on has from `,
    blank('min_on', '0'),
    ' to ',
    blank('max_on', 'any amount of'),
    ' ',
    choice('measure', [null, currency], ['grps', 'GRPs'], ['impressions', 'impressions'], ['insertions', 'insertions']),
    '.',
  ],
  starters({ media }) {
    const ofKind = (kind: string): Cell => media.find((name) => kindOfMedium(name) === kind) ?? media.at(0) ?? null;
    return {
      'Add bursts': {
        name: 'Bursts',
        medium: ofKind('Television'),
        min_run: 3,
        max_run: 6,
        min_gap: 4,
        measure: 'grps',
        min_on: 25,
        max_on: 80,
      },
      'Add always-on': { name: 'Always on', medium: ofKind('Social'), max_gap: 0 },
    };
  },
};

const rules: SentenceForm = {
  name: 'name',
  noun: 'Rule',
  parts(row, { unit, currency }) {
    const { measure, share_of } = row;
    const percent = measure === 'spend_share' || share_of != null;
    const wholes = withOwn(['medium', 'product', 'vendor', 'segment'], share_of, 'plan').map(
      (whole): [Cell, string] => [whole, `that ${joined(whole)}`],
    );
    return [
      'Keep ',
      choice(
        'measure',
        ['spend', share_of == null ? `spend (${currency})` : 'spend'],
        ['spend_share', 'the share of the budget'],
        ['grps', 'GRPs'],
        ['impressions', 'impressions'],
        ['insertions', 'insertions'],
        ['units', 'priced units'],
        ['reach', 'weighted exposures'],
      ),
      ' in ',
      ...SLICE,
      ', ',
      perOf(row, 'period', unit),
      ', between ',
      blank('min', '0', { percent }),
      ' and ',
      blank('max', 'no limit', { percent }),
      optional(' of the total for ', choice('share_of', [null, '(not a share)'], ['plan', 'the plan'], ...wholes)),
      '.',
    ];
  },
  starters: () => ({
    'Add a limit': { measure: 'spend', per: 'none' },
    'Add a share': { measure: 'spend', per: 'none', share_of: 'plan' },
  }),
};

const deals: SentenceForm = {
  name: 'deal',
  noun: 'Deal',
  parts: (_, { currency }) => [
    'Once spend with ',
    blank('vendor', 'which vendor?'),
    ' during ',
    blank('period', 'the whole plan'),
    ' reaches ',
    blank('from_spend', 'how much?'),
    ` ${currency}, it gives back `,
    blank('discount', 'what share?'),
    ' of ',
    choice('applies', [null, 'all of that spend'], ['above', 'the spend in this tier']),
    '.',
  ],
  starters: ({ vendors }) => ({ 'Add a deal': { vendor: vendors.at(0) ?? null, from_spend: 0 } }),
};

export const FORMS = { campaigns, flighting, rules, deals };
export type SentenceTable = keyof typeof FORMS;

export function hasSentences(table: TableName): table is SentenceTable {
  return table in FORMS;
}
