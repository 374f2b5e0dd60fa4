import { describe, expect, it } from 'vitest';
import { PlanEditor, solve } from '../src/index.js';
import { example, expectNear, messages, sum, tablesOf } from './support/scenarios.js';

const HOME = new URL('annual/', import.meta.url);

async function detailOf(tables, name) {
  const result = await solve(tables);
  const campaign = result.campaigns.find((one) => one.campaign === (name ?? one.campaign));
  return { campaign, ...PlanEditor.open(tables, result).campaign(campaign.campaign) };
}

describe("how a campaign's result comes about", () => {
  it('builds reach by period and by medium', async () => {
    const tables = tablesOf({
      periods: 'period\nW1\nW2',
      products: 'product\nTea',
      rates: 'period,medium,audience,unit_rate\nW1,Radio,200,10\nW2,TV,500,100',
      populations: 'population\n1000',
      bounds: 'max\n1',
      budgets: 'budget\n100',
      campaigns: 'campaign,product,measure\nLaunch,Tea,reach',
    });
    const { steps, media, curves } = await detailOf(tables);
    expect(steps).toMatchObject([
      { period: 'W1', spend: 10, value: expect.closeTo(0.2) },
      { period: 'W2', spend: 100, value: expect.closeTo(0.6), reachedOnce: expect.closeTo(0.6) },
    ]);
    const near = (medium, spend, ...figures) => {
      const [grps, reachAlone, reachAdded, reachLost] = figures.map((figure) => expect.closeTo(figure, 6));
      return { medium, spend, grps, reachAlone, reachAdded, reachLost };
    };
    expect(media).toEqual([near('TV', 100, 50, 0.5, 0.5, 0.4), near('Radio', 10, 20, 0.2, 0.1, 0.1)]);
    expect(curves).toEqual([]);
    const editor = PlanEditor.open(tables, await solve(tables));
    expect(messages(editor.campaign('Lunch').problems)).toContain('no campaign "Lunch"');
  });

  it('puts the plan on each response curve, and draws one that it does not use', async () => {
    const { curves } = await detailOf(
      tablesOf({
        products: 'product\nTea',
        rates: 'medium,audience,unit_rate\nTV,1,100\nRadio,1,1000',
        budgets: 'budget\n100',
        response_curves: 'medium,input,max_effect,half_saturation\nTV,spend,80,100\nRadio,spend,50,10',
        campaigns: 'campaign,product,measure\nSales,Tea,response',
      }),
    );
    expect(curves).toMatchObject([
      { medium: 'TV', amount: 100, response: 40, gainOfATenth: expect.closeTo((80 * 110) / 210 - 40) },
      { medium: 'Radio', amount: 0, response: 0, gainOfATenth: null },
    ]);
    expect(curves.map(({ points }) => points.at(-1))).toEqual([
      { amount: 300, response: expect.closeTo(60) },
      { amount: 30, response: expect.closeTo(37.5) },
    ]);
  });

  it.each(['burst-in-progress', 'national-television', 'reach-3-plus', 'response-with-adstock', 'two-campaigns'])(
    'adds up to the result of %s',
    async (name) => {
      const { campaign, steps, media, curves } = await detailOf(example(name, HOME));
      expectNear(steps.at(-1).value, campaign.value);
      expectNear(
        sum(steps, ({ spend }) => spend),
        campaign.spend,
      );
      expectNear(
        sum(media, ({ spend }) => spend),
        campaign.spend,
      );
      if (curves.length > 0)
        expectNear(
          sum(curves, ({ response }) => response),
          campaign.value,
        );
      if (campaign.grps === null) return;
      expectNear(
        sum(media, ({ grps }) => grps),
        campaign.grps,
      );
      expectNear(
        sum(media, ({ reachAdded }) => reachAdded),
        campaign.reachByFrequency[(campaign.frequency ?? 1) - 1],
      );
    },
  );
});
