import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve } from '../src/index.js';
import { example, expectNear, expectTotalsAgree } from './support/scenarios.js';

const HOME = new URL('annual/', import.meta.url);
const ANSWERS = JSON.parse(readFileSync(new URL('answers.json', HOME), 'utf8'));
const S_SHAPED = ['reach-3-plus', 'response-s-curve'];

const nameOf = ({ period, segment, medium, vehicle, slot, product, insertions }) =>
  `${[period, segment, medium, vehicle, slot, product].filter(Boolean).join(' ')}: ${insertions}`;

describe.each(['auto', 'highs'])('annual plans with known answers, with solver=%s', (solver) => {
  it.each(Object.keys(ANSWERS))('%s', async (name) => {
    const answer = ANSWERS[name];
    const result = await solve(example(name, HOME), { settings: { solver } });
    expect(result.problems).toEqual([]);
    if (result.totalSpend === null) throw new Error(result.status);
    expect(result.status === 'optimal' || (S_SHAPED.includes(name) && result.bestFound)).toBe(true);
    expectNear(result.objective, answer.objective, 1e-6);
    expect(result.totalSpend).toBe(answer.totalSpend);
    expect(result.lines.map(nameOf).sort()).toEqual([...answer.lines].sort());
    expect(result.campaigns.map(({ campaign }) => campaign)).toEqual(answer.campaigns.map(({ campaign }) => campaign));
    answer.campaigns.forEach(({ value, goal, reachByFrequency = [] }, index) => {
      const campaign = result.campaigns[index];
      expectNear(campaign.value, value, 1e-6);
      expectNear(campaign.goal, goal, 1e-6);
      reachByFrequency.forEach((share, times) => expectNear(campaign.reachByFrequency?.[times], share, 1e-6));
    });
    expect(result.deals).toMatchObject(answer.deals ?? []);
    expect(result.moneyMoved).toBe(answer.moneyMoved ?? null);
    expectTotalsAgree(result);
  });
});
