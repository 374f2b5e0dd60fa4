import type { Breach } from '../features/kinds.js';
import type { Figures, Scenario } from '../horizon/horizon.js';
import type { Buy, InputOptions } from '../options.js';
import { unexplained } from '../outcome.js';
import { horizonsAsTyped } from '../planning/as-typed.js';
import { locatedBreaches, WIDEST_GAP, withoutCells } from '../planning/candidate.js';
import type { GoalLevels } from '../planning/goal-levels.js';
import type { PlannedScenario } from '../planning/planned.js';
import { campaignDetail, type CampaignDetail } from '../result/campaign-detail.js';
import { finishResult } from '../result/finish.js';
import { chargesOf } from '../result/lines.js';
import { figuresToShow } from '../result/plan-figures.js';
import type { CampaignResult, Plan, ProductResult } from '../result/types.js';
import { readScenario } from '../scenario/read-scenario.js';
import { changesToThePast, pinPeriod, readBuys, readPlanned, type Listed } from '../scenario/typed-lines.js';
import { nameKey, type Problem, type Tables, type Warning } from '../tables/index.js';
import { finishMessages } from '../words.js';
import { Rows } from './rows.js';
import type { Flowchart, Measurement } from './types.js';

const MOST_BROKEN = 200;
const TYPED = 'This plan was typed by hand, and not optimised. It meets every limit, but a better plan may exist.';

/** What an editor needs of a saved plan. */
export interface EditedPlan {
  lines: Buy[];
  campaigns: Pick<CampaignResult, 'campaign' | 'goal'>[];
  periods: { period: string; products: Pick<ProductResult, 'product' | 'goal'>[] }[];
  /** Each stands in place of its line's bounds, until an edit changes that line. */
  pins?: Buy[];
}

/** What was asked for, or else why it cannot be had. */
export type OrProblems<Answer> = Answer | { problems: Problem[] };

interface Typed {
  scenario: Scenario;
  planned: PlannedScenario;
  figures: Figures[];
  broken: Breach[];
}

/** Nothing is known of how near the best a typed plan is, so the gap is the widest. */
function savedGoals({ campaigns, periods }: Scenario, saved: EditedPlan): GoalLevels[] {
  const ofCampaigns = new Map(saved.campaigns.map(({ campaign, goal }) => [nameKey(campaign), goal]));
  const ofPeriods = new Map(saved.periods.map(({ period, products }) => [nameKey(period), products]));
  return periods.map(({ name, dimensions }) => {
    const ofProducts = new Map(ofPeriods.get(nameKey(name))?.map(({ product, goal }) => [nameKey(product), goal]));
    const levels =
      campaigns.length > 0
        ? campaigns.map(({ title }) => ofCampaigns.get(nameKey(title)) ?? null)
        : dimensions.product.names.map((product) => ofProducts.get(nameKey(product)) ?? null);
    return { status: 'feasible', levels, gap: WIDEST_GAP };
  });
}

/** A saved plan, to be shown as a flowchart and typed over. Its tables are read only once, and nothing is solved. */
export class PlanEditor {
  private readonly rows: Rows;
  private readonly goals: GoalLevels[];
  private readonly pinned: Scenario['periods'];

  private constructor(
    private readonly scenario: Scenario,
    private readonly saved: EditedPlan,
    private readonly read: { bought: Listed; pins: Listed; warnings: Warning[] },
    private readonly input: InputOptions,
  ) {
    this.rows = new Rows(scenario.periods);
    this.goals = savedGoals(scenario, saved);
    this.pinned = scenario.periods.map((period) => pinPeriod(period, read.pins[period.index]));
  }

  static open(tables: Tables, saved: EditedPlan, input: InputOptions = {}): OrProblems<PlanEditor> {
    const { scenario, problems, warnings } = readScenario(tables, input);
    if (!scenario) return { problems: finishMessages(problems, input.messageParts) };
    const [bought, pins] = [
      readPlanned(scenario, saved.lines, 'plan'),
      readPlanned(scenario, saved.pins ?? [], 'pins'),
    ];
    const unknown = bought.problems.concat(pins.problems);
    if (unknown.length > 0) return { problems: finishMessages(unknown, input.messageParts) };
    return new PlanEditor(scenario, saved, { bought: bought.listed, pins: pins.listed, warnings }, input);
  }

  flowchart(): Flowchart {
    const { periods, campaigns } = this.scenario;
    const figures = this.savedFigures();
    const rows = this.rows.layOut(figures, this.read.pins);
    return {
      periods: periods.map(({ name, start, end, actuals }) => ({ period: name, start, end, closed: actuals !== null })),
      campaigns: campaigns
        .filter(({ implicit }) => !implicit)
        .sort((a, b) => a.position - b.position)
        .map(({ title, product, window }) => ({
          campaign: title,
          product: periods[0].dimensions.product.names[product],
          first: window[0],
          last: window.at(-1)!,
        })),
      rows,
      adjustments: figures.flatMap(chargesOf),
      hasGrps: rows.some(({ grpsEach }) => grpsEach !== 0),
    };
  }

  campaign(name: string): OrProblems<CampaignDetail> {
    const campaign = this.scenario.campaigns.find(({ title }) => nameKey(title) === nameKey(name));
    if (!campaign) return { problems: [{ message: `The plan has no campaign "${name}".` }] };
    return campaignDetail(campaign, this.savedFigures());
  }

  /** The saved plan with these lines written over it. */
  measure(edits: Buy[]): OrProblems<Measurement> {
    const typed = this.typeOver(edits);
    if ('problems' in typed) return typed;
    const { scenario, planned, figures, broken } = typed;
    const { totalBudget, totalSpend, totalReach, objective, campaigns, pots, deals, periods, moneyMoved } =
      figuresToShow(scenario, planned, 0, false);
    return {
      ...{ totalBudget, totalSpend, totalReach, objective, campaigns, pots, deals, periods, moneyMoved },
      adjustments: figures.flatMap(chargesOf),
      brokenCount: broken.length,
      broken: this.worded(broken.slice(0, MOST_BROKEN).map((breach) => this.rows.locate(breach))),
    };
  }

  /** The same as a whole plan, with the pins that still hold. Like any plan, it must keep every limit. */
  keep(edits: Buy[]): OrProblems<{ plan: Plan; pins: Buy[] }> {
    const started = performance.now();
    const typed = this.typeOver(edits);
    if ('problems' in typed) return typed;
    const { scenario, planned, figures, broken } = typed;
    if (broken.length > 0) return { problems: this.worded(broken.map(withoutCells)) };
    const plan: Plan = {
      ...unexplained(scenario, planned),
      typed: true,
      warnings: [{ message: TYPED }, ...this.read.warnings],
      solver: { methods: [], decisions: scenario.decisions, models: 0 },
      solveMs: performance.now() - started,
    };
    const { pins = [] } = this.saved;
    const { found } = readBuys(scenario, pins, 'pins');
    const holds = ({ insertions }: Buy, at: number) =>
      found[at] && figures[found[at].period].insertions[found[at].line] === insertions;
    return { plan: finishResult(plan, this.input), pins: pins.filter(holds) };
  }

  private savedFigures(): Figures[] {
    return horizonsAsTyped(this.scenario, this.read.bought).flatMap(({ plan }) => plan.figures);
  }

  private worded<Finding extends Problem>(findings: Finding[]): Finding[] {
    return finishMessages(findings, this.input.messageParts);
  }

  private typeOver(edits: Buy[]): OrProblems<Typed> {
    const { listed, problems: unknown } = readBuys(this.scenario, edits, 'edits');
    const problems = unknown.concat(changesToThePast(this.scenario, listed));
    if (problems.length > 0) return { problems: this.worded(problems) };

    const periods = this.scenario.periods.map((period, at) => {
      const pins = this.read.pins[at];
      const kept = [...pins].filter(([line, insertions]) => (listed[at].get(line) ?? insertions) === insertions);
      return kept.length === pins.size ? this.pinned[at] : pinPeriod(period, new Map(kept));
    });
    const scenario = { ...this.scenario, periods };
    const horizons = horizonsAsTyped(
      scenario,
      this.read.bought.map((bought, at) => (listed[at].size > 0 ? new Map([...bought, ...listed[at]]) : bought)),
    );
    return {
      scenario,
      planned: { status: 'feasible', horizons, goals: this.goals },
      figures: horizons.flatMap(({ plan }) => plan.figures),
      broken: horizons.flatMap(({ horizon, plan }) =>
        horizon.periods[0].actuals ? [] : locatedBreaches(horizon, plan),
      ),
    };
  }
}
