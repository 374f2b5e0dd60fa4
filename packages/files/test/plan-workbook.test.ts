import { PlanEditor, solve } from '@reachplan/model';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { planWorkbook, readBuys, readScenario } from '../src/index.js';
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

async function workbookOf(files, { measure, ...options } = {}) {
  const { tables } = await readScenario(zip(files));
  const plan = await solve(tables, options);
  const flowchart = PlanEditor.open(tables, plan).flowchart();
  return { plan, bytes: await planWorkbook({ plan, tables, flowchart, measure, title: 'Tea: spring', subtitle: '' }) };
}

/** Each sheet's rows, with "|" between the cells that are filled. */
async function sheetsOf(files, options = {}) {
  const { bytes } = await workbookOf(files, options);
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
      expect.arrayContaining([
        'Tea|1000',
        'Radio|Spots|2|100|1|1',
        'Video|Impressions|10000|100|5000|5000',
        'Total|1000',
      ]),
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

describe('the flowchart of 30 weeks', () => {
  const day = (days) => new Date(Date.UTC(2027, 0, 4 + days)).toISOString().slice(0, 10);
  const weeks = Array.from({ length: 30 }, (_, at) => `W${at + 1},${day(7 * at)},${day(7 * at + 6)}`);
  const WEEKS = {
    'periods.csv': `period,start,end\n${weeks.join('\n')}`,
    'products.csv': 'product\nTea',
    'populations.csv': 'population\n100000',
    'budgets.csv': 'budget\n1000',
    'rates.csv':
      'medium,vehicle,vendor,audience,unit_rate\nTV,One,Aurora,2000,100\nTV,Two,Aurora,1000,50\nTV,Star,Boreal,500,10',
    'bounds.csv': 'min,max\n1,1',
    'fixed_costs.csv': 'period,name,amount\nW2,Film,40',
    'campaigns.csv': 'campaign,product,first_period,last_period\nLaunch,Tea,W2,W3',
  };
  const firstCells = (rows, count) => rows.map((row) => row.split('|').slice(0, count).join('|'));

  it('adds up both ways in the measure that is asked for', async () => {
    const { Flowchart } = await sheetsOf(WEEKS, { measure: 'spend' });
    expect(Flowchart[2]).toMatch(/^Whole plan\|Jan 2027\|.*Jul 2027/);
    expect(firstCells(Flowchart.slice(5), 4)).toEqual([
      'Launch',
      ...['Tea|4800|160|160', 'TV|4800|160|160', 'Aurora|4500|150|150', 'One|3000|100|100', 'Two|1500|50|50'],
      ...['Boreal, Star|300|10|10', 'Total|4800|160|160', 'Fixed costs|40|40', 'Spend with fixed costs|4840|160|200'],
    ]);
    expect(firstCells((await sheetsOf(WEEKS, { measure: 'grps' })).Flowchart, 4)).toContain('Total|105|4800|3.5');
  });

  it('folds, and prints whole months on each page under the same names', async () => {
    const parts = unzipSync((await workbookOf(WEEKS, { measure: 'spend' })).bytes);
    const sheet = strFromU8(parts['xl/worksheets/sheet3.xml']);
    const all = (pattern) => [...sheet.matchAll(pattern)].map((match) => Number(match[1]));
    expect(all(/outlineLevel="(\d)"/g)).toEqual([1, 2, 3, 3, 2]);
    expect(sheet).toContain('<f>SUBTOTAL(9,C11:C12)</f><v>150</v>');
    // After two leading columns, January to March have 12 weeks, and April to June 13.
    expect(all(/<brk id="(\d+)"/g)).toEqual([14, 27]);
    expect(strFromU8(parts['xl/workbook.xml'])).toContain("'Flowchart'!$A:$B,'Flowchart'!$4:$6");
  });
});

it('gives a plan of spots in periods no sheet of campaigns', async () => {
  const sheets = await sheetsOf({
    'rates.csv': 'medium,audience,unit_rate\nTV,500,50',
    'budgets.csv': 'period,budget\nT1,120',
  });
  expect(Object.keys(sheets)).toEqual(['Summary', 'Flowchart', 'Buy TV', 'Assumptions']);
  expect(sheets.Summary).toContain('Insertions|2');
  expect(sheets.Assumptions.join()).not.toMatch(/Planning date|Give up/);
  expect(sheets.Flowchart.slice(-3)).toEqual([
    'Product, medium and vendor|Insertions|Spend|T1',
    'TV|2|100|2',
    'Total|2|100|2',
  ]);
});

it("gives a plan's lines back, each in insertions", async () => {
  const named = (text) => text.replaceAll('Radio', 'Radio: local');
  const { plan, bytes } = await workbookOf({
    ...YEAR,
    'rates.csv': named(YEAR['rates.csv']),
    'bounds.csv': named(YEAR['bounds.csv']),
  });
  const { buys, problems, warnings } = await readBuys(file('plan.xlsx', bytes));
  const described = (lines) =>
    lines.map(({ period, medium, insertions }) => `${period} ${medium} ${insertions}`).sort();
  expect([...problems, ...warnings]).toEqual([]);
  expect(described(buys)).toEqual(described(plan.lines));
});

describe('the workbook of a plan with a deal, bookings and a baseline', () => {
  let sheets;
  beforeAll(async () => {
    sheets = await sheetsOf({
      'periods.csv': 'period\nW1',
      'products.csv': 'product\nTea',
      'budgets.csv': 'budget\n1000',
      'rates.csv':
        'medium,vehicle,vendor,basis,audience,unit_rate\nTV,One,Aurora,,9000,100\nVideo,Clips,Cirrus,cpm,,100',
      'bounds.csv': 'vehicle,min,max\nOne,8,8\nClips,1,1',
      'fixed_costs.csv': 'name,amount\nFilm,30',
      'deals.csv': 'deal,vendor,from_spend,discount\nVolume,Aurora,500,0.1\nVolume,Aurora,1000,0.2',
      'bookings.csv': 'vehicle,insertions,cancel_fee\nClips,3,0.25',
      'baseline.csv': 'vehicle,insertions\nOne,7\nClips,3',
      'settings.csv': 'key,value\nas_of,2027-02-01',
    });
  });

  it('adds up, with the credit and the fee apart from the fixed costs', () => {
    const adjustments = ['Fixed costs|30', 'Cancellation fees|50', 'Deal credits|-80'];
    expect(sheets.Flowchart.slice(-5)).toEqual(['Total|900', ...adjustments, 'Spend in all|900']);
    const spends = sheets.Summary.map((row) => row.split('|').slice(0, 2).join('|'));
    const byProduct = spends.slice(spends.indexOf('Product|Spend') + 1, spends.indexOf('Medium|Spend') - 1);
    expect(byProduct).toEqual(['Tea|950', "The firm's own costs|30", 'Deal credits|-80', 'Total|900']);
  });

  it('shows the deal against its tiers', () => {
    expect(sheets.Deals).toEqual(
      expect.arrayContaining(['Volume|Aurora|W1|W1|All spend|800|10%|80|200|120', 'Volume|No|1000|20%']),
    );
  });

  it("lists the changes in the planner's units, and the settings that they follow", () => {
    expect(sheets.Changes.slice(-3)).toEqual([
      'W1|Aurora|TV|One|Tea|Spots|7|8|100|100',
      'W1|Cirrus|Video|Clips|Tea|Impressions|3000|1000|-200|200|50',
      'Total|-100|300|50',
    ]);
    expect(sheets.Summary).toContain('This plan|900|2|300|50|100%');
    expect(sheets.Assumptions).toEqual(expect.arrayContaining(['Planning date|2027-02-01', 'Give up at most|1%']));
  });
});
