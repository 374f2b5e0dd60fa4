import { basename } from 'node:path';
import {
  allProblems,
  type FileProblem,
  type FileWarning,
  readBuys,
  type Reading,
  sentenceWriter,
  type TypedLines,
  withSheets,
} from '@reachplan/files';
import type {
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
import { extensionOf } from './output/files.js';
import { withRemedy } from './output/findings.js';
import { showProgress } from './output/terminal.js';
import { mappingFrom } from './read-options.js';
import { readSavedLines } from './saved-plan.js';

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
  /** The files of lines, by the table that the model's findings name. */
  private readonly typed = new Map<string | undefined, TypedLines>();

  private constructor(
    readonly reading: Reading,
    private readonly flags: ScenarioFlags,
  ) {}

  static async from(paths: string[], flags: ScenarioFlags): Promise<LoadedScenario> {
    const scenario = new LoadedScenario(await readInputs(paths, flags, showProgress), flags);
    if (flags.baseline !== undefined) await scenario.takeBaseline(flags.baseline);
    return scenario;
  }

  /** It replaces any baseline that the scenario has. */
  private async takeBaseline(path: string): Promise<void> {
    const { reading } = this;
    const stands = ({ table }: { table?: string | null }): boolean => table !== 'baseline';
    reading.problems = reading.problems.filter(stands);
    reading.warnings = reading.warnings.filter(stands);
    const before = reading.problems.length;
    const { buys, rowNumbers } = await this.lines(path, 'baseline');
    if (reading.problems.length > before) return void delete reading.tables.baseline;
    if (buys.length === 0) reading.problems.push({ sheet: path, message: 'It has no lines to stay close to.' });
    reading.tables.baseline = { rows: buys.map((buy) => ({ ...buy })), rowNumbers };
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

  private async readLines(path: string): Promise<TypedLines> {
    if (extensionOf(path) === 'json') {
      const buys = await readSavedLines(path);
      return { buys, sheets: [basename(path)], rowNumbers: buys.map((_, at) => at + 1) };
    }
    const { problems, warnings, ...lines } = await readBuys(path, {
      mapping: await mappingFrom(this.flags, false),
      knownNames: namesIn(this.tables),
      knownGroups: this.tables.groups?.rows,
    });
    this.reading.problems = this.reading.problems.concat(problems);
    this.reading.warnings = this.reading.warnings.concat(warnings);
    return lines;
  }

  /** Reads a saved or typed-in plan, whose problems are then reported with the scenario's. */
  async lines(path: string, table: 'plan' | 'pins' | 'baseline'): Promise<TypedLines> {
    const lines = await this.readLines(path);
    this.typed.set(table, lines);
    return lines;
  }

  /** The model knows nothing of these files, and counts the lines of a plan and of pins from 1. */
  private placed(finding: Problem): FileProblem {
    const { table = null, row } = finding;
    const typed = this.typed.get(finding.table);
    if (!typed || !row) return finding;
    const sheets = typed.sheets.map((name) => ({ name, table }));
    return withSheets({ sheets }, [table === 'baseline' ? finding : { ...finding, row: typed.rowNumbers[row - 1] }])[0];
  }

  private get readerWarnings(): FileWarning[] {
    const typed = [...this.typed.values()].flatMap(({ sheets }) => sheets);
    const names = [...this.reading.sheets.map(({ name }) => name), ...typed];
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
      warnings: [
        ...this.readerWarnings,
        ...withSheets(
          this.reading,
          this.inCurrency(warnings).map((warning) => this.placed(warning)),
        ),
      ],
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
