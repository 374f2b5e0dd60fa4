import { solve } from '@reachplan/model';
import { beforeAll, describe, expect, it } from 'vitest';
import { planWorkbook, readScenario } from '../src/index.js';
import { LIMITS, Meter } from '../src/limits.js';
import { textOf } from '../src/read/sheet.js';
import { readSheets } from '../src/read/sources/sources.js';
import { file, zip } from './support.js';

const YEAR = {
  'periods.csv': 'period\nW1\nW2',
  'groups.csv': 'dimension,group,member\nperiod,Year,W1\nperiod,Year,W2',
  'budgets.csv': 'period,budget\nYear,1000',
  'products.csv': 'product\nTea',
  'populations.csv': 'population\n100000',
  'rates.csv': 'medium,basis,audience,unit_rate\nTV,cpp,,20\nVideo,cpm,,10\nRadio,,500,50',
  'bounds.csv': 'medium,min,max\nVideo,,5\nRadio,1,1\nTV,10,',
  'campaigns.csv': 'campaign,product,last_period,measure,target\n=Launch,Tea,W1,reach,10%\nAll year,Tea,,grps,',
};

/** Each sheet's rows, with "|" between the cells that are filled. */
async function sheetsOf(files, options = {}) {
  const { tables } = await readScenario(zip(files));
  const plan = await solve(tables, options);
  const bytes = await planWorkbook({ plan, tables, title: 'Tea', subtitle: '' });
  const context = { problems: [], warnings: [], meter: new Meter(LIMITS) };
  const sheets = await readSheets(file('plan.xlsx', bytes), context, () => {});
  const cellsOf = ({ cells }) => cells.map(textOf).filter(Boolean).join('|');
  return Object.fromEntries(sheets.map(({ name, rows }) => [name, rows.map(cellsOf)]));
}

describe("a year's workbook", () => {
  let sheets;
  beforeAll(async () => {
    sheets = await sheetsOf(YEAR, { budgetChanges: ['20%'] });
  });

  it('has a row for each campaign, now and at other budgets, and no total of their spends', () => {
    const { Campaigns } = sheets;
    expect(Campaigns).toContainEqual(expect.stringMatching(/^=Launch\|Tea\|W1\|W1\|Reach 1\+\|Target\|10%\|[\d.]+%\|/));
    expect(Campaigns).toContainEqual(
      expect.stringMatching(/^All year\|Tea\|W1\|W2\|GRPs\|Best possible\|51\|51\|100%\|50%\|1000\|51\|/),
    );
    expect(Campaigns).toContainEqual(expect.stringMatching(/^All year\|20%\|GRPs\|61\|119\.6\d*%\|1200$/));
    expect(Campaigns).toContain('Campaign|1+|2+|3+|4+|5+|6+|7+|8+|9+|10+');
    expect(Campaigns.join()).toContain('their spends do not add up');
    expect(Campaigns.join()).not.toContain('Total');
  });

  it("has the pot's budget, and not the sum of what each week may spend", () => {
    expect(sheets.Summary).toEqual(expect.arrayContaining(['Budget|1000', 'Year|1000|1000|0']));
    expect(sheets.Summary.join()).not.toMatch(/\|2000\b|Insertions/);
  });

  it('counts each line in its own unit', () => {
    expect(sheets.Flowchart).toEqual(
      expect.arrayContaining(['Tea|Radio|Spots|1|1|2|100', 'Tea|Video|Impressions|5000|5000|10000|100', 'Total|1000']),
    );
    expect(sheets['Buy TV']).toContain('Period|Product|Points|Cost per point|Spend|Impressions');
    expect(sheets['Buy Video']).toEqual(
      expect.arrayContaining([
        'Period|Product|Impressions bought|Cost per thousand|Spend|Impressions',
        'W1|Tea|5000|10|50|5000',
      ]),
    );
    expect(sheets['Buy Radio']).toContain('Period|Product|Insertions|Cost each|Spend|Impressions');
  });
});

it('gives a plan of spots in periods no sheet of campaigns', async () => {
  const sheets = await sheetsOf({
    'rates.csv': 'medium,audience,unit_rate\nTV,500,50',
    'budgets.csv': 'period,budget\nT1,120',
  });
  expect(Object.keys(sheets)).toEqual(['Summary', 'Flowchart', 'Buy TV', 'Assumptions']);
  expect(sheets.Summary).toContain('Insertions|2');
  expect(sheets.Flowchart.slice(-3)).toEqual(['Medium|T1|Insertions|Spend', 'TV|2|2|100', 'Total|2|2|100']);
});
