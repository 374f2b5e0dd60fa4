import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readScenario } from '@reachplan/files';
import { expect, test } from 'vitest';
import { example, folderOf, json, reachplan, SMALL } from './support.js';

test('the case study at three budgets matches its exact answers', async () => {
  const result = await json(
    'solve',
    example('case-study/scenario'),
    '--set',
    'gap=0',
    '--budgets=-20000000,0,+20000000',
  );
  expect(result).toMatchObject({ code: 0, status: 'optimal', problems: [] });
  expect(result.sensitivity.map(({ change }) => change)).toEqual([-20000000, 0, 20000000]);
  const exact = readFileSync(example('case-study/exact.csv'), 'utf8').trim().split('\n').slice(1);
  for (const [name, budget, objective] of exact.map((line) => line.split(','))) {
    const periods = result.sensitivity.flatMap((point) => point.periods);
    expect(periods.find((found) => found.period === name && found.budget === Number(budget)).objective).toBeCloseTo(
      Number(objective),
      7,
    );
  }
});

test('without --json it prints tables', async () => {
  const { code, stdout } = await reachplan('solve', folderOf(SMALL), '--budgets', '-20%');
  expect(code).toBe(0);
  expect(stdout).toContain('spends 1,000 and reaches 2,300');
  expect(stdout).toMatch(/T1 +One +2 +800 +2,000/);
  expect(stdout).toMatch(/-20% +800 +800 +2,000/);
});

test("the reader's and the model's problems come together, once each", async () => {
  const folder = folderOf({
    ...SMALL,
    'bounds.csv': 'Limits\n\nvehicle,min,max\nOnr,,3\nTwo,5,2\nOne,,few\n',
    'terms.csv': 'vehicel,discount\nOne,0.1\nTwo,0.2\n',
  });
  const { code, status, problems } = await json('solve', folder);
  expect([code, status]).toEqual([2, 'invalid']);
  expect(problems.map(({ table, row, column }) => `${table} ${row} ${column}`).sort()).toEqual([
    'bounds 4 vehicle',
    'bounds 5 min',
    'bounds 6 max',
    'terms 1 vehicel',
  ]);
  expect((await reachplan('check', folder)).stderr).toMatch(/bounds\.csv, row 4, column vehicle: .*Did you mean "One"/);
});

test('an ambiguous number names the option that settles it', async () => {
  const folder = folderOf({ ...SMALL, 'budgets.csv': 'period;budget\nT1;1.000\n' });
  const { code, stderr } = await reachplan('solve', folder);
  expect(code).toBe(2);
  expect(stderr).toMatch(/budgets\.csv, row 2, column budget: "1\.000" is ambiguous.*--decimal comma/);
  expect(await json('solve', folder, '--decimal', 'comma')).toMatchObject({ code: 0, totalReach: 2300 });
});

test('no plan exits with 3 and says why, and no time with 4', async () => {
  const impossible = await json('solve', folderOf({ ...SMALL, 'bounds.csv': 'vehicle,min\nOne,3\n' }));
  expect(impossible).toMatchObject({ code: 3, status: 'infeasible' });
  expect(impossible.problems[0].message).toContain('200 over');
  const hurried = await json('solve', example('dorian-television'), '--set', 'time_limit=0', '--set', 'solver=highs');
  expect(hurried).toMatchObject({ code: 4, status: 'timeout' });
});

test.each([
  [['--budgets', '20,000'], /without thousands separators/],
  [['--set', 'objectiv=goals'], /Did you mean "objective"/],
  [['--out', 'plan.pdf'], /must end in \.xlsx/],
  [['--mapping', 'absent.json'], /absent\.json cannot be read/],
  [['--nonsense'], /unknown option/],
])('%j is invalid input, in JSON too', async (flags, message) => {
  const { code, status, problems } = await json('solve', folderOf(SMALL), ...flags);
  expect([code, status, problems[0].message]).toEqual([2, 'invalid', expect.stringMatching(message)]);
});

test('a plan written as CSV can be edited, then evaluated or pinned', async () => {
  const [folder, out] = [folderOf(SMALL), join(folderOf(), 'plan.csv')];
  await reachplan('solve', folder, '--out', out);
  expect(await json('evaluate', folder, '--plan', out)).toMatchObject({
    code: 0,
    typed: { totalReach: 2300 },
    broken: [],
  });

  const edited = join(
    folderOf({ 'mine.csv': readFileSync(out, 'utf8').replace(',Two,,,1,', ',Two,,,3,') }),
    'mine.csv',
  );
  const evaluation = await json('evaluate', folder, '--plan', edited);
  expect(evaluation).toMatchObject({ typed: { totalSpend: 1400 }, optimum: { totalReach: 2300 } });
  expect(evaluation.broken[0].message).toContain('400 over');

  const pins = join(folderOf({ 'pins.csv': 'period,vehicle,insertions\nT1,Two,3\n' }), 'pins.csv');
  expect(await json('solve', folder, '--pin', pins)).toMatchObject({ totalSpend: 1000, totalReach: 1900 });
});

test('a typed-in line that the scenario lacks is placed in its file', async () => {
  const plan = join(folderOf({ 'mine.csv': 'My plan\n\nperiod,vehicle,insertions\nT1,Three,1\n' }), 'mine.csv');
  const { code, problems } = await json('evaluate', folderOf(SMALL), '--plan', plan);
  expect([code, problems]).toMatchObject([2, [{ sheet: 'mine.csv', row: 4, column: 'vehicle' }]]);
});

test("a plan's workbook has its four parts, and its figures are the plan's", async () => {
  const out = join(folderOf(), 'plan.xlsx');
  const plan = await json('solve', example('relax-and-enjoy'), '--out', out);
  const { sheets } = await readScenario(out);
  expect(sheets.map(({ name }) => name)).toEqual([
    'Summary',
    'Flowchart',
    'Buy Newspaper',
    'Buy Radio',
    'Buy Television',
    'Assumptions',
  ]);
  expect(sheets[0].preview).toContainEqual(['Spend', String(plan.totalSpend)]);
  const flowchart = sheets[1].preview;
  expect(flowchart.at(-1)[flowchart[3].indexOf('Spend')]).toBe(String(plan.totalSpend));
  const totals = sheets.slice(2, 5).map(({ preview }) => Number(preview.at(-1)[preview[3].indexOf('Spend')]));
  expect(totals).toEqual(plan.periods[0].media.map(({ spend }) => spend));
});

test('the frontier rises with the budget', async () => {
  const { sensitivity } = await json(
    'frontier',
    folderOf(SMALL),
    '--set',
    'objective=max_reach',
    '--points',
    '3',
    '--from',
    '-60',
    '--to',
    '60',
  );
  expect(sensitivity.map(({ totalReach }) => totalReach)).toEqual([1000, 2300, 4000]);
});

test.each(['lp', 'mps'])('a model is exported as %s, with a key to its names', async (format) => {
  const out = folderOf();
  expect((await reachplan('export', folderOf(SMALL), '--out', join(out, `model.${format}`))).code).toBe(0);
  const [name] = readFileSync(join(out, 'model.key.csv'), 'utf8')
    .split('\r\n')
    .find((line) => line.includes('Two'))
    .split(',');
  expect(readFileSync(join(out, `model.${format}`), 'utf8')).toContain(name);
});

test("with --currency, the optimiser's sentences give amounts in it", async () => {
  const folder = folderOf({ ...SMALL, 'bounds.csv': 'vehicle,min\nOne,3\n' });
  const { problems } = await json('solve', folder, '--currency', 'EUR');
  expect(problems[0].message).toBe('Minimums in T1 cost €1,200, which is €200 over its budget of €1,000.');
  expect(problems[0]).not.toHaveProperty('parts');
});
