import type { Highs, InitOptions, Model, ModelData, OptionValue } from 'highs';

/** One run of HiGHS, as plain data that can be sent to another thread. */
export interface HighsJob {
  data: ModelData;
  options: Record<string, OptionValue>;
  start?: Float64Array;
  /** When to stop, on the clock of `Date.now()`, which all threads share. */
  stopAt: number;
}

export interface HighsAnswer {
  /** `stopped` by a limit on time or nodes. `failed` is numerical trouble. */
  status: 'optimal' | 'stopped' | 'infeasible' | 'unboundedOrInfeasible' | 'failed' | 'outOfMemory';
  /** The best point, if there is one. */
  values?: Float64Array;
  /** No point is better than this. */
  bound: number;
  /** Of a model with no whole columns. */
  duals?: { rows: Float64Array; columns: Float64Array };
  /** Whether this copy of HiGHS should take no further job. */
  spent?: boolean;
}

/** WebAssembly memory never shrinks, so a copy that has grown past this is let go. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

export async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  const loader = (await import('highs')).default as unknown as (options: InitOptions) => Promise<Highs>;
  const silent = (): void => {};
  return loader({ print: silent, printErr: silent });
}

function statusOf(model: Model, { constants: { modelStatus } }: Highs): HighsAnswer['status'] {
  const status = model.getModelStatus();
  if (status === modelStatus.optimal) return 'optimal';
  if (status === modelStatus.timeLimit || status === modelStatus.solutionLimit) return 'stopped';
  if (status === modelStatus.infeasible || status === modelStatus.objectiveBound) return 'infeasible';
  const open = status === modelStatus.unbounded || status === modelStatus.unboundedOrInfeasible;
  return open ? 'unboundedOrInfeasible' : 'failed';
}

function solve(highs: Highs, model: Model, job: HighsJob, report: (sofar: HighsAnswer) => void): HighsAnswer {
  const { data, options, start, stopAt } = job;
  const { callbackType, solutionStatus } = highs.constants;
  model.options.set({ output_flag: false, ...options });
  if (start) model.setSolution({ colValue: start });
  if (stopAt < Infinity) model.options.set('time_limit', Math.max(1e-3, (stopAt - Date.now()) / 1000));
  try {
    model.run({
      [callbackType.mipImprovingSolution]({ data: { mip_solution: values, mip_dual_bound: bound = -Infinity } }) {
        report({ status: 'stopped', values, bound });
      },
    });
  } catch (error) {
    // A numerical failure is thrown, and also shows in the status.
    if (!(error instanceof highs.errors.HighsError)) throw error;
  }
  const status = statusOf(model, highs);
  if (status !== 'optimal' && status !== 'stopped') return { status, bound: -Infinity };
  const found = status === 'optimal' || model.info.get('primal_solution_status') === solutionStatus.feasible;
  const { colValue, rowDual, colDual } = found ? model.getSolution() : {};
  if (Array.from(data.integrality ?? []).includes(1)) {
    return { status, values: colValue, bound: Number(model.info.get('mip_dual_bound')) };
  }
  if (status === 'stopped') return { status, values: colValue, bound: -Infinity };
  return { status, values: colValue, bound: model.getObjectiveValue(), duals: { rows: rowDual!, columns: colDual! } };
}

/** Runs a job to its end, and reports each better point on the way. */
export function runJob(highs: Highs, job: HighsJob, report: (sofar: HighsAnswer) => void): HighsAnswer {
  let values: Float64Array | undefined;
  const keep = (sofar: HighsAnswer): void => {
    ({ values } = sofar);
    report(sofar);
  };
  try {
    const answer = highs.withModel(job.data, (model) => solve(highs, model, job, keep));
    return { ...answer, spent: highs.memoryBytes > MOST_IDLE_BYTES };
  } catch (error) {
    // When its memory cannot grow, HiGHS aborts with no reason given.
    const outOfMemory = /Aborted\(|allocat|out of memory/i.test(String(error));
    if (!outOfMemory && !(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    return { status: outOfMemory ? 'outOfMemory' : 'failed', values, bound: -Infinity, spent: true };
  }
}
