import { isPlan, solve, type Tables } from 'reachplan/model';

const tables: Tables = {
  budgets: { rows: [{ period: 'Spring', budget: 20_000 }] },
  rates: {
    rows: [
      { medium: 'Television', vehicle: 'Channel 1', audience: 400_000, unit_rate: 3000 },
      { medium: 'Radio', vehicle: 'North FM', audience: 50_000, unit_rate: 500 },
    ],
  },
  bounds: { rows: [{ medium: 'Television', max: 5 }] },
};

const result = await solve(tables, { settings: { objective: 'max_reach' } });
if (!isPlan(result)) throw new Error(result.problems.map(({ message }) => message).join('\n'));

for (const { vehicle, insertions, spend } of result.lines) console.log(`${vehicle}: ${insertions} for ${spend}`);
console.log(`Reach: ${result.totalReach}`);
