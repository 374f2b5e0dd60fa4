import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { MilpBuilder } from '../../src/milp/builder.js';
import { writeMilp } from '../../src/milp/export.js';
import { solveMilp } from '../../src/solvers/index.js';
import { dense, exactly, planModel, named } from './models.js';

it('builds snapshots, adds up repeated columns and remembers their words', () => {
  const builder = new MilpBuilder();
  builder.addColumn({ describe: () => 'shortfall' });
  const first = builder.addColumns({
    cost: [1, 2],
    lower: [0, 0],
    upper: [5, 6],
    integer: true,
    describe: (i) => `line ${i}`,
  });
  builder.addRow({ columns: [first, 0, first, first + 1], values: [1, 7, 2, 0], upper: 9, origin: named('cap') });
  const before = builder.build();
  builder.addCost(first, 10);
  builder.addRow({ columns: [first], values: [4], lower: 1, origin: named('floor') });
  const after = builder.build();
  expect([[...before.columns.cost], [...after.columns.cost]]).toEqual([
    [0, 1, 2],
    [0, 11, 2],
  ]);
  expect([[...before.rows.value], [...after.rows.value], [...after.rows.column]]).toEqual([
    [3, 7],
    [3, 7, 4],
    [1, 0, 1],
  ]);
  expect([after.describeColumn(0), after.describeColumn(2), after.originOf(1).describe()]).toEqual([
    'shortfall',
    'line 1',
    'floor',
  ]);
});

describe.each(['lp', 'mps'])('a model written as %s', (format) => {
  const awkward = dense(
    [
      [-1.5, 0, Infinity],
      [2e-7, -3, 4],
      [1, -Infinity, Infinity, false],
      [0, 0, 1],
      [-1, 2, 2],
    ],
    [
      { values: [2, 1, 0, 0, 0], lower: 3, upper: 12.5 },
      { values: [1, 0, 1, 0, 0], lower: 0.5, upper: 0.5 },
      { values: [0, 0, 0, 0, 0], upper: 1 },
      { values: [1, 1, 1, 1, 1] },
    ],
    -4.25,
  );

  it('is read back by HiGHS with the same optimum', async () => {
    const highs = await loadHighs();
    for (const milp of [awkward, planModel(0, 12, { rules: 1 }), planModel(1, 12, { rules: 1 })]) {
      const objective = highs.withModel({ format, data: writeMilp(milp, format).text }, (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
        model.run();
        return model.getObjectiveValue();
      });
      expect(objective / (await solveMilp(milp, exactly)).objective).toBeCloseTo(1, 6);
    }
  });

  it("keeps the planner's words in the key", () => {
    const { text, key } = writeMilp(awkward, format);
    expect(text).not.toContain('column');
    expect(key).toContainEqual({ name: 'x2', kind: 'column', meaning: 'column 1' });
    expect(key).toContainEqual({ name: 'r1_max', kind: 'row', meaning: 'row 0' });
    for (const { name } of key) expect(text).toContain(name);
  });
});
