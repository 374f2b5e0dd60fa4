/** The stated limits. `docs/operations.md` lists them. */
export const LIMITS = {
  requestBytes: 32 * 2 ** 20,
  editsPerRequest: 200_000,
  rowsPerScenario: 3_000_000,
  itemsPerKind: 5000,
  /** Table rows, row changes and plan lines. */
  largePage: 10_000,
  /** Every other paged list. */
  page: 200,
  jobsPerFirm: 20,
  decisions: 2_000_000,
  solveSeconds: 3600,
  /** What-if, frontier and evaluation answer within the request, so they get less than a job does. */
  previewDecisions: 200_000,
  previewSeconds: 20,
  pins: 50_000,
} as const;
