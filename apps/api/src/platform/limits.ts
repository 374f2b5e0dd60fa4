/** The stated limits. `docs/operations.md` lists them. */
export const LIMITS = {
  requestBytes: 32 * 2 ** 20,
  anonymousRequestBytes: 2 ** 16,
  /** For each session or API token, and for each address of those who have neither. */
  requestsPerMinute: 12_000,
  anonymousRequestsPerMinute: 1200,
  queryCharacters: 2_000_000,
  queryTokens: 200_000,
  queryDepth: 12,
  queryFields: 1000,
  /** How often one name may stand in a query. */
  queryRepeats: 100,
  queryCost: 500_000,
  socketMessageBytes: 100_000,
  socketsPerUser: 100,
  subscriptionsPerSocket: 50,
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
  /** The least time past its limit after which the server stops a solve. */
  overrunSeconds: 30,
  solverMemoryMb: 4096,
  /** What-if, frontier and evaluation answer within the request, so they get less than a job does. */
  previewDecisions: 200_000,
  previewSeconds: 20,
  /** A what-if that shows each better plan may go on for longer. */
  liveSeconds: 60,
  /** In a frontier, or in one question about budget sensitivity. */
  budgetPoints: 50,
  pins: 50_000,
} as const;
