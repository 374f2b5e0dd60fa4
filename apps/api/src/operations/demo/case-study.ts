import { readScenario } from '@reachplan/files';
import { commentOnPlan } from '../../features/reviews/comments.js';
import { approvePlan, submitPlan } from '../../features/reviews/review-plan.js';
import { copyScenario } from '../../features/scenarios/create-scenario.js';
import { applyEdits } from '../../features/scenarios/edit-scenario.js';
import type { Tx } from '../../platform/database/db.js';
import { productPath } from '../../platform/product-path.js';
import { BRAND_PUSH, CREDIT, LARGER_BUDGET, replanAfterCut, type Variation } from './case-study-variations.js';
import { addTeams, asCaller, type People } from './people.js';
import { addFirstScenario, addPlan } from './scenarios.js';

/** The paper's case study, approved, with three variations of which one is in review. */
export async function addCaseStudy(tx: Tx, people: People): Promise<void> {
  const { admin, planner, approver } = people;
  const caseStudy = await addFirstScenario(tx, admin, {
    cycle: 'FY27',
    name: 'Insurance case study',
    description: CREDIT,
    summary: 'Imported the case study',
    tables: (await readScenario(productPath('examples/case-study/scenario'))).tables,
    namesFrom: { product: 'bounds', segment: 'bounds', period: 'bounds', medium: 'bounds' },
  });
  await addTeams(tx, people, { products: ['P1', 'P2'], segments: ['S3', 'S4'] });

  const vary = async ({ name, description, edits }: Variation): Promise<string> => {
    const editing = await copyScenario(tx, planner, { scenarioId: caseStudy.id, name, description, shared: true });
    return (await addPlan(tx, planner, await applyEdits(editing, 1, edits))).id;
  };
  const base = await addPlan(tx, planner, caseStudy);
  await submitPlan(asCaller(tx, planner), base.id, { note: 'The year at the agreed budgets.' });
  await approvePlan(asCaller(tx, approver), base.id, { note: 'Approved. Review it when T1 closes.' });
  await vary(LARGER_BUDGET);
  await vary(BRAND_PUSH);
  const replan = await vary(replanAfterCut(base.lines));
  await submitPlan(asCaller(tx, planner), replan, { note: 'T1 is closed, and the cut is spread over T2 and T3.' });
  await commentOnPlan(asCaller(tx, approver), replan, 'Which product loses most against the goals that we approved?');
}
