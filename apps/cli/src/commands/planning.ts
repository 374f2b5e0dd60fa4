import { basename, resolve } from 'node:path';
import { changesCsv, dealsCsv, isTraded, modelKeyCsv, planCsv, planWorkbook } from '@reachplan/files';
import { type BudgetChange, type Evaluation, isPlan, type Plan, type SolveResult, type Tables } from '@reachplan/model';
import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from '../arguments.js';
import { type ScenarioFlags, withScenario } from '../inputs.js';
import { stoppable } from '../interrupt.js';
import { EXIT_CODES, LoadedScenario } from '../loaded-scenario.js';
import { extensionOf, fileOfKind, refuseToOverwrite, save } from '../output/files.js';
import { listFindings } from '../output/findings.js';
import { budgetsParagraphs, evaluationParagraphs, headline, planParagraphs, printFindings } from '../output/results.js';
import { print, printJson, whole } from '../output/terminal.js';
import { readSavedGoals } from '../saved-plan.js';

interface PlanFlags extends ScenarioFlags {
  json?: boolean;
  out?: string;
  pin?: string;
}

const SIGNED = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?%?$/i;

function budgetChanges(text: string, earlier: BudgetChange[] = []): BudgetChange[] {
  const changes = text.split(',').map((part): BudgetChange => {
    const change = part.trim();
    // A leading zero is the tail of an amount that was written with thousands separators.
    if (!SIGNED.test(change) || /^0\d/.test(change)) {
      throw new InvalidArgumentError(
        'List amounts or percentages without thousands separators, such as -20000,0,+10%.',
      );
    }
    return change.endsWith('%') ? (change as BudgetChange) : Number(change);
  });
  return [...earlier, ...changes];
}

function percentage(text: string): number {
  if (!SIGNED.test(text)) throw new InvalidArgumentError('It must be a percentage, such as -40.');
  return parseFloat(text);
}

function withPlanOptions(command: Command): Command {
  return withScenario(command)
    .option('--pin <file>', 'hold the lines of this file at their insertions')
    .option('--json', 'print one JSON object')
    .option('--out <file>', 'write the plan as .xlsx, .csv or .json', fileOfKind('xlsx', 'csv', 'json'));
}

/** A larger scenario is not read a second time, and its workbook's flowchart goes without vendors. */
const FLOWCHART_DECISIONS = 200_000;

async function planFile(
  plan: Plan,
  scenario: LoadedScenario,
  path: string,
  { out = '', currency }: PlanFlags,
): Promise<string | Uint8Array> {
  if (extensionOf(out) === 'csv') return planCsv(plan.lines, plan.adjustments.some(isTraded) ? plan.adjustments : []);
  if (extensionOf(out) === 'json') return `${JSON.stringify(plan)}\n`;
  const title = basename(resolve(path)).replace(/\.(xlsx|zip|csv)$/i, '');
  const subtitle = `Planned on ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`;
  const { PlanEditor } = await import('@reachplan/model');
  const editor = PlanEditor.open(scenario.tables, plan, { ...scenario.options, maxDecisions: FLOWCHART_DECISIONS });
  const flowchart = 'problems' in editor ? undefined : editor.flowchart();
  return planWorkbook({ plan, tables: scenario.tables, flowchart, title, subtitle, currency });
}

/** A CSV file holds one table, so a plan's changes and deals go beside it. */
function sideFiles({ changes, deals, moneyMoved }: Plan, out: string): Map<string, string> {
  const files = new Map<string, string>();
  if (extensionOf(out) !== 'csv') return files;
  if (moneyMoved !== null) files.set(out.replace(/csv$/i, 'changes.csv'), changesCsv(changes));
  if (deals.length > 0) files.set(out.replace(/csv$/i, 'deals.csv'), dealsCsv(deals));
  return files;
}

/** Reads, solves in the way that `run` says, and reports. */
async function plan(
  paths: string[],
  flags: PlanFlags,
  run: (
    model: typeof import('@reachplan/model'),
    ...input: Parameters<typeof import('@reachplan/model').solve>
  ) => Promise<SolveResult>,
  describe: (plan: Plan, tables: Tables) => string[],
): Promise<void> {
  const scenario = await LoadedScenario.from(paths, flags);
  const inputs = paths.concat(flags.pin ?? [], flags.baseline ?? []);
  if (flags.out) await refuseToOverwrite(flags.out, inputs, scenario.reading.sheets);
  const pins = flags.pin ? (await scenario.lines(flags.pin, 'pins')).buys : undefined;
  const result = await scenario.result((model) =>
    stoppable((signal) => run(model, scenario.tables, { ...scenario.options, pins, signal })),
  );
  const written: string[] = [];
  if (isPlan(result) && flags.out) {
    const file = [flags.out, await planFile(result, scenario, paths[0], flags)] as const;
    for (const [path, content] of [file, ...sideFiles(result, flags.out)]) {
      await refuseToOverwrite(path, inputs, scenario.reading.sheets);
      await save(path, content);
      written.push(`Wrote ${path}.`);
    }
  }
  process.exitCode = EXIT_CODES[result.status];
  if (flags.json) return printJson(result);
  if (isPlan(result)) print([...describe(result, scenario.tables), written.join('\n')]);
  printFindings(result);
}

async function evaluatePlan(paths: string[], flags: PlanFlags & { plan: string }): Promise<void> {
  const scenario = await LoadedScenario.from(paths, flags);
  const { buys } = await scenario.lines(flags.plan, 'plan');
  const refusal = await scenario.refusal();
  const { evaluate } = await import('@reachplan/model');
  const evaluation: Evaluation = refusal
    ? { typed: null, broken: [], optimum: refusal, problems: refusal.problems }
    : await stoppable((signal) => evaluate(scenario.tables, buys, { ...scenario.options, signal }));
  const optimum = refusal ?? scenario.withFindings(evaluation.optimum);
  evaluation.broken = scenario.inCurrency(evaluation.broken);
  const { problems } = refusal ?? scenario.findings(evaluation);
  const status = evaluation.typed ? optimum.status : 'invalid';
  process.exitCode = EXIT_CODES[status];
  if (flags.json) return printJson({ status, ...evaluation, optimum, problems });
  print(evaluationParagraphs(evaluation, scenario.tables));
  printFindings(evaluation.typed ? optimum : { status, problems, warnings: [] });
}

async function exportMilp(
  paths: string[],
  flags: ScenarioFlags & { out: string; period?: string; goalOf?: string; goals?: string },
): Promise<void> {
  const { out, period, goalOf } = flags;
  const goals = flags.goals === undefined ? undefined : await readSavedGoals(flags.goals);
  const scenario = await LoadedScenario.from(paths, flags);
  const { exportModel } = await import('@reachplan/model');
  const refusal = await scenario.refusal();
  const format = extensionOf(out) === 'lp' ? 'lp' : 'mps';
  const exported = refusal
    ? undefined
    : await exportModel(scenario.tables, { ...scenario.options, format, period, goalOf, goals });
  const findings = refusal ?? scenario.findings(exported ?? { problems: [] });
  if (!exported?.text) {
    process.exitCode = EXIT_CODES.invalid;
    return print([listFindings('The model cannot be built:', findings.problems)], process.stderr);
  }
  const key = `${out.slice(0, -format.length)}key.csv`;
  await save(out, exported.text);
  await save(key, modelKeyCsv(exported.key));
  print([`Wrote ${out}, and the key to its names in ${key}.`]);
  print([listFindings('Warnings:', findings.warnings)], process.stderr);
}

async function check(paths: string[], flags: PlanFlags): Promise<void> {
  const scenario = await LoadedScenario.from(paths, flags);
  const { validate } = await import('@reachplan/model');
  const validation = validate(scenario.tables, scenario.options);
  const findings = scenario.findings(validation);
  const valid = findings.problems.length === 0;
  process.exitCode = valid ? 0 : EXIT_CODES.invalid;
  if (flags.json)
    return printJson({ status: valid ? 'valid' : 'invalid', decisions: validation.decisions, ...findings });
  if (valid) print([`The scenario has no problems, and ${whole(validation.decisions)} decisions to make.`]);
  printFindings({ status: valid ? 'optimal' : 'invalid', ...findings });
}

/** The commands that work on a scenario's files, with no database. */
export function addPlanningCommands(program: Command): void {
  withPlanOptions(program.command('solve').description("find a scenario's best plan"))
    .option(
      '--budgets <changes>',
      "also solve with each period's budget, or the pots, changed, such as -20000,0,+10%",
      budgetChanges,
    )
    .action((first: string, more: string[], flags: PlanFlags & { budgets?: BudgetChange[] }) =>
      plan(
        [first, ...more],
        flags,
        ({ solve }, tables, options) => solve(tables, { ...options, budgetChanges: flags.budgets }),
        planParagraphs,
      ),
    );

  withPlanOptions(program.command('frontier').description('show the reach that each of many budgets buys'))
    .option('--points <count>', 'how many budgets (default: 25)', wholeNumber)
    .option('--from <percent>', 'the lowest change to the budget (default: -60)', percentage)
    .option('--to <percent>', 'the highest change to the budget (default: 60)', percentage)
    .action((first: string, more: string[], flags: PlanFlags & { points?: number; from?: number; to?: number }) => {
      const { points, from, to } = flags;
      return plan(
        [first, ...more],
        flags,
        ({ frontier }, tables, options) => frontier(tables, { ...options, points, from, to }),
        (result) => [headline(result), ...budgetsParagraphs(result)],
      );
    });

  withScenario(
    program.command('evaluate').description('measure your own plan against the best, with the limits that it breaks'),
  )
    .requiredOption('--plan <file>', 'placements, products and insertions, as .csv, .xlsx or .json')
    .option('--json', 'print one JSON object')
    .action((first: string, more: string[], flags: PlanFlags & { plan: string }) =>
      evaluatePlan([first, ...more], flags),
    );

  withScenario(program.command('check').description("list a scenario's problems without solving it"))
    .option('--json', 'print one JSON object')
    .action((first: string, more: string[], flags: PlanFlags) => check([first, ...more], flags));

  withScenario(
    program.command('export').description('write the integer programme for another solver, with a key to its names'),
  )
    .requiredOption('--out <file>', 'the .lp or .mps file to write', fileOfKind('lp', 'mps'))
    .option('--period <name>', 'the period to export (default: the first open one)')
    .option('--goal-of <name>', "export the model that sets this product's or campaign's goal")
    .option('--goals <file>', "take campaigns' goals from a plan saved as .json, instead of computing them")
    .action((first: string, more: string[], flags: ScenarioFlags & { out: string }) =>
      exportMilp([first, ...more], flags),
    );
}
