import { expect, test } from 'vitest';
import { isPlan, solve } from '../src/index.js';
import { breaches, measurePlan } from '../src/planning/candidate.js';
import { outline } from '../src/planning/formulate.js';
import { Ledger } from '../src/planning/ledger.js';
import { recordActuals } from '../src/planning/plan-scenario.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { seeded } from './support/random-scenario.js';
import { messages, sum, tablesOf } from './support/scenarios.js';

const SEEDS = Number(process.env.SEEDS ?? 40);

/** Six to eight weeks of a spot and a cheap filler, under one or two rows of flighting. */
function randomYear(seed) {
  const { whole, chance, pick } = seeded(seed);
  const maybe = (probability, value) => (chance(probability) ? value : undefined);
  const count = whole(6, 8);
  const closed = seed % 2 ? whole(1, 4) : 0;
  const weeks = Array.from({ length: count }, (_, week) => ({
    period: `W${week + 1}`,
    lines: [
      { vehicle: 'Spot', audience: whole(1, 9) * 100, unit_rate: whole(2, 5), max: chance(0.08) ? 0 : 3 },
      { vehicle: 'Filler', audience: pick([0, 50]), unit_rate: pick([0, 1]), max: whole(0, 1) },
    ].map((line) => ({ ...line, min: line.max > 0 && chance(0.04) ? 1 : 0 })),
    actual: week < closed ? [pick([0, 0, 1, 3]), pick([0, 0, 0, 1])] : null,
  }));
  const rows = Array.from({ length: chance(0.3) ? 2 : 1 }, (_, index) => {
    const measure = pick(['spend', 'insertions', 'impressions']);
    const unit = { spend: 3, insertions: 1, impressions: 300 }[measure];
    const [least, run, gap] = [whole(1, 2), whole(1, 4), whole(0, 3)];
    return {
      name: `Row ${index + 1}`,
      vehicle: maybe(0.3, 'Spot'),
      measure,
      min_on: maybe(0.4, least * unit),
      max_on: maybe(0.4, (least + whole(0, 2)) * unit),
      min_run: maybe(0.6, run),
      max_run: maybe(0.5, run + whole(0, 2)),
      min_gap: maybe(0.5, gap),
      max_gap: maybe(0.4, gap + whole(0, 2)),
    };
  });
  return { weeks, closed, rows, budget: whole(1, 8) };
}

function tablesFor({ weeks, rows, budget }) {
  const lines = weeks.flatMap(({ period, lines, actual }) =>
    lines.map((line, at) => ({ period, ...line, insertions: actual?.[at] })),
  );
  const only = (list, ...keys) => list.map((row) => Object.fromEntries(keys.map((key) => [key, row[key]])));
  const actuals = lines.filter(({ insertions }) => insertions !== undefined);
  return tablesOf({
    periods: weeks.map(({ period, actual }) => ({ period, closed: actual ? 'yes' : 'no' })),
    rates: only(lines, 'period', 'vehicle', 'audience', 'unit_rate'),
    bounds: only(lines, 'period', 'vehicle', 'min', 'max'),
    actuals: only(actuals, 'period', 'vehicle', 'insertions'),
    budgets: [{ budget }],
    flighting: rows,
    settings: 'key,value|planning,joint|objective,max_reach|gap,0',
  });
}

/** Whether a pattern such as "0110" keeps a row's lengths, going through the open weeks one decision at a time. */
function keepsLengths({ min_run = 0, max_run = Infinity, min_gap = 0, max_gap = Infinity }, pattern, closed) {
  for (let week = closed; week < pattern.length; week++) {
    const earlier = pattern.slice(0, week);
    const [run, gap] = [earlier.match(/1*$/)[0].length, earlier.match(/0*$/)[0].length];
    if (pattern[week] === '0' ? gap >= max_gap || (run > 0 && run < min_run) : run >= max_run) return false;
    const starts = pattern[week] === '1' && run === 0;
    if (starts && (pattern.length - week < min_run || (earlier.includes('1') && gap < min_gap))) return false;
  }
  return true;
}

const isOn = (row, [spots, fillers]) => spots > 0 || (!row.vehicle && fillers > 0);

function keepsAmount(row, lines, buys) {
  const each = (line) => ({ spend: line.unit_rate, insertions: 1, impressions: line.audience })[row.measure];
  const total = sum(row.vehicle ? [0] : [0, 1], (at) => each(lines[at]) * buys[at]);
  return !isOn(row, buys) || (total >= (row.min_on ?? 0) && total <= (row.max_on ?? Infinity));
}

/** The most audience in the open weeks, over every pattern of every row. It is -Infinity if there is no plan. */
function bestOfAll({ weeks, closed, rows, budget }) {
  let plans = [{ patterns: rows.map(() => ''), cost: 0, audience: 0 }];
  for (const { lines, actual } of weeks) {
    const range = ({ min, max }) => Array.from({ length: max - min + 1 }, (_, more) => min + more);
    const choices = range(lines[0])
      .flatMap((spots) => range(lines[1]).map((fillers) => [spots, fillers]))
      .filter((buys) => rows.every((row) => keepsAmount(row, lines, buys)));
    const best = new Map();
    for (const plan of plans) {
      for (const buys of actual ? [actual] : choices) {
        const added = (figure) => (actual ? 0 : sum([0, 1], (at) => lines[at][figure] * buys[at]));
        const patterns = rows.map((row, at) => plan.patterns[at] + Number(isOn(row, buys)));
        const next = { patterns, cost: plan.cost + added('unit_rate'), audience: plan.audience + added('audience') };
        const key = `${patterns} ${next.cost}`;
        if (next.cost <= budget * (weeks.length - closed) && !(best.get(key)?.audience >= next.audience)) {
          best.set(key, next);
        }
      }
    }
    plans = [...best.values()];
  }
  return plans
    .filter(({ patterns }) => rows.every((row, at) => keepsLengths(row, patterns[at], closed)))
    .reduce((most, { audience }) => Math.max(most, audience), -Infinity);
}

test('a plan is the best of all on and off patterns, and where there is none the flighting is named', async () => {
  const outcomes = { plan: 0, none: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const year = randomYear(seed);
    const [best, result] = [bestOfAll(year), await solve(tablesFor(year))];
    const text = `seed ${seed}: ${messages(result.problems)}`;
    expect(result.status, text).toBe(best === -Infinity ? 'infeasible' : 'optimal');
    outcomes[isPlan(result) ? 'plan' : 'none']++;
    if (isPlan(result)) {
      const open = result.lines.filter(({ period }) => Number(period.slice(1)) > year.closed);
      expect(
        sum(open, ({ reach }) => reach),
        text,
      ).toBe(best);
    } else if (bestOfAll({ ...year, rows: [] }) > -Infinity) expect(text).toMatch(/flighting "Row \d"/);
  }
  expect(Math.min(outcomes.plan, outcomes.none)).toBeGreaterThan(SEEDS / 12);
});

/** What `Runs` says of a pattern of open weeks. */
function keepsStructure({ minRun, maxRun, minGap, maxGap, before }, open) {
  const pattern = String(Number(before.on)).repeat(before.length) + open;
  const inner = (before.followsRun ? `1${pattern}` : pattern).match(/(?<=1)0+(?=1)/g) ?? [];
  return (
    (pattern.match(/1+/g) ?? []).every(({ length }) => length >= minRun && length <= maxRun) &&
    (pattern.match(/0+/g) ?? []).every(({ length }) => length <= maxGap) &&
    inner.every(({ length }) => length >= minGap)
  );
}

test('the checker and the declared structure allow just the patterns that keep the lengths', () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { weeks, closed, rows } = randomYear(seed);
    const row = { ...rows[0], min_on: undefined, max_on: undefined };
    const { scenario } = readScenario(tablesFor({ weeks, rows: [row], budget: 100 }), {});
    const ledger = new Ledger(scenario, 0);
    for (let week = 0; week < closed; week++) recordActuals(ledger);
    const horizon = ledger.remainingPeriods();
    const runs = outline(horizon).structures.find(({ kind }) => kind === 'runs');
    const past = weeks.slice(0, closed).map(({ actual }) => Number(isOn(row, actual)));
    const count = weeks.length - closed;
    for (let bits = 0; bits < 2 ** count; bits++) {
      const open = bits.toString(2).padStart(count, '0');
      const allowed = keepsLengths(row, past.join('') + open, closed);
      // Lines are in the order of their names, so the spot comes second.
      const insertions = [...open].map((on) => Float64Array.of(0, Number(on)));
      const broken = breaches(horizon, measurePlan(horizon, insertions)).some(({ table }) => table === 'flighting');
      const verdicts = [!broken, !runs || keepsStructure(runs, open)];
      if (verdicts.includes(!allowed)) expect(verdicts, `seed ${seed}, ${open}`).toEqual([allowed, allowed]);
    }
  }
});
