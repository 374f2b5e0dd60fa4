import { setsGoals } from '../horizon/goals.js';
import type { Scenario } from '../horizon/horizon.js';
import type { GivenGoal } from '../options.js';
import { didYouMean, nameKey, type Problem } from '../tables/index.js';

/** The scenario with these goals in place of its campaigns' blank targets, or else what is wrong with them. */
export function withGoals(scenario: Scenario, goals: GivenGoal[] = []): Scenario | Problem[] {
  const titles = scenario.campaigns.map(({ title }) => title);
  const known = new Set(titles.map(nameKey));
  const given = new Map<string, number | null>();
  const problems: Problem[] = [];
  for (const { campaign, goal } of goals) {
    const name = String(campaign);
    if (!known.has(nameKey(name))) {
      problems.push({ message: `There is no campaign "${name}" to give a goal to.${didYouMean(name, titles)}` });
    } else if (goal !== null && !Number.isFinite(goal)) {
      problems.push({ message: `The goal of the campaign "${name}" must be a number.` });
    } else given.set(nameKey(name), goal);
  }
  if (problems.length > 0) return problems;
  if (given.size === 0 || !setsGoals(scenario.settings)) return scenario;
  const campaigns = scenario.campaigns.map((campaign) => ({
    ...campaign,
    target: campaign.target ?? given.get(nameKey(campaign.title)) ?? null,
  }));
  return { ...scenario, campaigns };
}
