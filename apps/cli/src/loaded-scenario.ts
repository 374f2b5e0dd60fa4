import {
  allProblems,
  type FileProblem,
  type FileWarning,
  readBuys,
  type Reading,
  sentenceWriter,
  withSheets,
} from '@reachplan/files';
import type {
  Buy,
  InputOptions,
  NoPlan,
  Problem,
  SolveOptions,
  SolveResult,
  Status,
  Tables,
  Warning,
} from '@reachplan/model';
import { absentSheets, namesIn, readInputs, type ScenarioFlags } from './inputs.js';
import { withRemedy } from './output/findings.js';
import { showProgress } from './output/terminal.js';
import { mappingFrom } from './read-options.js';

export const EXIT_CODES: Record<Status, number> = { optimal: 0, feasible: 0, invalid: 2, infeasible: 3, timeout: 4 };

export function invalidResult(problems: Problem[], warnings: Warning[] = []): NoPlan {
  return {
    status: 'invalid',
    solveMs: 0,
    totalSpend: null,
    totalReach: null,
    campaigns: [],
    pots: [],
    periods: [],
    lines: [],
    adjustments: [],
    deals: [],
    changes: [],
    moneyMoved: null,
    problems,
    warnings,
  };
}

/** A scenario as read from the command line's files, ready for the model. */
export class LoadedScenario {
  private typed?: { sheet: string; rowNumbers: number[] };

  private constructor(
    readonly reading: Reading,
    private readonly flags: ScenarioFlags,
  ) {}

  static async from(paths: string[], flags: ScenarioFlags): Promise<LoadedScenario> {
    return new LoadedScenario(await readInputs(paths, flags, showProgress), flags);
  }

  get tables(): Tables {
    return this.reading.tables;
  }

  get options(): InputOptions & Pick<SolveOptions, 'onProgress'> {
    return {
      settings: Object.fromEntries(this.flags.set ?? []),
      frozen: this.reading.frozen,
      messageParts: Boolean(this.flags.currency),
      onProgress: showProgress,
    };
  }

  /** Reads typed-in lines, whose problems are then reported with the scenario's. */
  async buys(path: string): Promise<Buy[]> {
    const { buys, sheet, rowNumbers, problems, warnings } = await readBuys(path, {
      mapping: await mappingFrom(this.flags, false),
      knownNames: namesIn(this.tables),
      knownGroups: this.tables.groups?.rows,
    });
    this.reading.problems = this.reading.problems.concat(problems);
    this.reading.warnings = this.reading.warnings.concat(warnings);
    this.typed = { sheet, rowNumbers };
    return buys;
  }

  /** The model counts typed-in lines from 1, and knows nothing of their file. */
  private placed(problem: Problem): FileProblem {
    if (!this.typed || !problem.row || (problem.table !== 'plan' && problem.table !== 'pins')) return problem;
    return { ...problem, sheet: this.typed.sheet, row: this.typed.rowNumbers[problem.row - 1] };
  }

  private get readerWarnings(): FileWarning[] {
    const names = [...this.reading.sheets.map(({ name }) => name), this.typed?.sheet ?? ''];
    return [...absentSheets(this.flags, names), ...this.reading.warnings.map(withRemedy)];
  }

  /** With `--currency`, the model's sentences give their amounts in it. */
  inCurrency<Finding extends Warning>(findings: Finding[]): Finding[] {
    if (!this.flags.currency) return findings;
    const write = sentenceWriter(this.flags.currency);
    return findings.map((finding) => ({ ...finding, message: write(finding), parts: undefined }));
  }

  /** The model's findings together with the reader's. */
  findings({ problems, warnings = [] }: { problems: Problem[]; warnings?: Warning[] }): {
    problems: FileProblem[];
    warnings: FileWarning[];
  } {
    return {
      problems: allProblems(
        this.reading,
        this.inCurrency(problems).map((problem) => this.placed(problem)),
      ).map(withRemedy),
      warnings: [...this.readerWarnings, ...withSheets(this.reading, this.inCurrency(warnings))],
    };
  }

  /** If the files could not be read in full: every problem, the model's included. */
  async refusal(): Promise<NoPlan | undefined> {
    if (this.reading.problems.length === 0) return undefined;
    const { validate } = await import('@reachplan/model');
    const { problems } = this.findings(validate(this.tables, this.options));
    return invalidResult(problems, this.readerWarnings);
  }

  async result(run: (model: typeof import('@reachplan/model')) => Promise<SolveResult>): Promise<SolveResult> {
    const refusal = await this.refusal();
    if (refusal) return refusal;
    return this.withFindings(await run(await import('@reachplan/model')));
  }

  /** A result with the reader's findings, and every sentence as the user should read it. */
  withFindings(result: SolveResult): SolveResult {
    const { sensitivity } = result;
    return {
      ...result,
      ...this.findings(result),
      ...('costlyLimits' in result && { costlyLimits: this.inCurrency(result.costlyLimits) }),
      ...(sensitivity && {
        sensitivity: sensitivity.map((point) => ({ ...point, problems: this.inCurrency(point.problems) })),
      }),
    };
  }
}
