/** The fields that answer a member who may not see prices as they answer anyone. `fields.ts` has the others. */
export const OPEN_FIELDS = {
  AccessLink: 'createdAt email expiresAt id kind role seesPrices',
  AdjustmentSum: 'kind reach',
  ApiToken: 'createdAt expiresAt id lastUsedAt name role',
  AppliedImport: 'revision scenarioId',
  ApprovalRules: 'byProduct finalApproverId furtherAbove furtherApproverId owners',
  ApprovalStep: 'approvedAt approvedBy approvers carried kind note product state',
  Audience: 'frequency netReach population segment',
  AuditEvent: 'actor createdAt detail id kind message',
  BaselineSource: 'linesLeftOut plan spendLeftOut',
  BudgetPoint: `amount campaigns extraCostPerThousand gap objective percentage periods pots problems status totalBudget
    totalReach totalSpend totals totalsAgainst totalsBy`,
  Buy: 'insertions medium period product segment slot vehicle',
  Calendar: 'months periods quarters weekly',
  CampaignDetail: 'media steps',
  CampaignMedium: 'grps medium reachAdded reachAlone reachLost spend',
  CampaignResult: `attainment averageFrequency budget campaign firstPeriod frequency goal goalComputed grps implicit
    lastPeriod measure overlaps product reachByFrequency spend typedWeight value weight`,
  CampaignStep: 'closed period reachedOnce spend value',
  CatalogueItem: 'id name position',
  Change: 'boughtFrom boughtTo from medium period product segment slot to unit unitsEach vehicle vendor withdrawn',
  ChangeCount: 'added changed removed table',
  ChangeSum: 'bought changedLines name withdrawnLines',
  Comment: 'author body createdAt id',
  Comparison: 'inputs plans',
  Conflict: 'base column explanation key rowId table theirRow theirs yourRow yours',
  Cycle: 'approvals id name periods planOfRecord spendToDate trackedScenarios',
  Delivery: 'figures problems scenario',
  DeliveryAmount: 'impressions points spend',
  DeliveryFigures: `adjustments byCampaign byMonth byPeriod byQuarter calendar campaignsOverlap hasCampaigns hasMonths
    media periods total`,
  DeliveryPeriod: 'closed end month period planned start',
  DeliveryToDate: 'actual booked delivered notRun paidFor planned undelivered',
  DeliveryTotal: 'booked expected name planned toDate',
  Diff: 'tables',
  Firm: `accessLinks apiTokens approvalRules canSetUp createdAt currency cycles id inbox mailWanted media members
    membership name pendingSubmissions periods permissions products scenarios segments singleSignOn teams`,
  FirmChange: 'kind scenarioId',
  FirmSignIn: 'groupRules providerId required',
  Flowchart: 'calendar campaigns hasGrps months periods rows',
  FlowchartCampaign: 'campaign first last product',
  FlowchartMonth: 'name periods',
  FlowchartPeriod: 'closed end period start',
  FlowchartRow: `booked grpsEach impressionsEach insertions medium offered pinned product segment slot unit vehicle
    vendor`,
  FreeCampaign: 'attainment campaign value',
  FreePlan: 'campaigns changedLines fees gain moneyMoved objective totalReach totalSpend',
  Group: 'dimension members name',
  GroupRule: 'group role teamId',
  ImportProgress: 'fraction message',
  InboxItem: 'at canDismiss from id kind plan scenario text',
  Job: `createdAt finishedAt gap hasPlan id message plan problems progress requestedBy revision scenario startedAt state
    stopping`,
  Line: 'bought impressions insertions max medium min period position product reach segment slot unit units vehicle',
  LinePage: 'adjustments items sum total totalCount',
  LineSum: 'bought impressions insertions lineCount medium period product reach segment slot vehicle',
  LineSumPage: 'items totalCount',
  MediumResult: 'medium reach spend',
  Member: 'createdAt email id name removedAt role seesPrices teams',
  MergePreview: 'baseRevision changeCount conflictCount outOfScope outOfScopeCount problems',
  Mutation: `addMissingNames approvePlan archiveScenario cancelJob changeName changePassword changeRole closePeriod
    commentOnPlan commentOnScenario copyScenario createApiToken createCycle createFirm createMedium createPasswordReset
    createPeriod createProduct createScenario createSegment createTeam deleteCycle deleteFirm deleteImportMapping
    deleteMedium deletePeriod deleteProduct deleteSegment deleteTeam dismissInboxItem inviteMember leaveOutNames
    lockScenario mergeScenario redeemAccessLink removeMember removeRetiredNames renameMedium renamePeriod renameProduct
    renameSegment reopenFrom reopenPeriod reopenThread reorderCycles reorderFirms reorderMedia reorderPeriods
    reorderProducts reorderSegments replyToThread requestChanges requestPasswordReset resolveThread restoreRevision
    revokeAccessLink revokeApiToken setApprovalRules setMailWanted setSeesPrices setSignIn signIn signOut startBrief
    stopJob submitPlan unarchiveScenario undoRevision unlockScenario updateCycle updateFirm updateScenario updateTeam
    withdrawPlan`,
  NewAccessLink: 'link path token',
  NewApiToken: 'apiToken token',
  OpenedAccessLink: `createdAt email expiresAt firmName id kind providerLabel providerRequired role seesPrices
    signInPath`,
  OrderDifferences: 'count message',
  Outcome: 'all approvedPlan closed open totalsBy within',
  Part: 'name reach',
  PeriodResult: `budget closed end gap left media objective ownBudget period products reach rolledIn segments spend
    stages start totals`,
  PeriodSpend: 'actual budget period planned',
  Placement: 'audience basis medium rating segment slot vehicle',
  PlacementPage: 'items totalCount',
  Plan: `approvedBefore attainmentOfApprovedGoals baselineSource bestFound calendar campaignDetail campaigns canSubmit
    changeFees changedLines changes closedPeriodCount costPerThousand createdAt createdBy cutShort droppedPins firm
    flowchart freePlan gap goalsApprovedIn hasDeals id isPlanOfRecord moneyMoved name objective openThreads
    orderDifferences outcome periods pins pots reviewState revision scenario scorecard settings solveMs solver stale
    status stopped submissions threads totalBudget totalReach totalSpend totals totalsBy typed typedWeights warnings`,
  PotResult: 'budget minBudget outermost periods pot spend',
  Problem: 'table',
  ProductOwner: 'memberId productId',
  ProductResult: `audiences competitorReach crossReach frequency goal netReach ownReach population product reach
    retainedReach shareReached spend weight`,
  ProductTotal: `attainment competitorReach costPerThousand crossReach goal newReach ownReach product reach
    retainedReach spend`,
  Quantity: 'amount segment unit',
  Query: `accessLink appliedImport auditLog budgetFrontier budgetSensitivity comparePlans cycle delivery diff firm firms
    job me mergePreview placements plan scenario signInOptions`,
  ReplanStart: 'asOf firstOpenDay hasOwnBaseline pins stayWithin usualDate',
  Revision: 'author createdAt kind number rowsAdded rowsChanged rowsRemoved tables',
  RowChange: 'closedAgain columns key renamedFrom rowId table',
  RowPage: 'editable locks next positions revision rowIds rows',
  Scenario: `archivedAt calendar canEdit canLock canManage canUnlock check createdAt cycle description firm fromBrief
    groups id latestJob latestPlan lockedAt lockedBy missingNames name notice orderDifferences owner parent periods
    planCount plans replanStart retiredNames revision revisions rowCount tables threads updatedAt`,
  ScenarioCheck: 'decisions problemCount problems revision warnings',
  ScenarioPeriod: 'closed end ownBudget period',
  Scorecard: 'goals goalsOf totals',
  SegmentResult: 'reach segment',
  Session: 'expiresAt token',
  SetUpDifference: 'id kind name reason',
  SignInOptions: 'providers sendsMail',
  SignInProvider: 'id label',
  SolverReport: 'decisions methods models',
  Span: 'name periods',
  SpanPair: 'approved latest name periods',
  SpanTotals: 'name periods totals',
  SpendToDate: 'actual actualsFrom approvedBeforehand periods',
  Split: 'parts total',
  SplitPart: 'adjustmentKinds adjustments insertions name reach',
  Submission: `canDecide canRequestChanges canWithdraw cycle decidedAt decidedBy decisionNote id note plan
    returnsToAdmins state steps submittedAt submittedBy supersededBy waitingFor wouldSupersede`,
  Subscription: 'firmChanged importProgress jobChanged scenarioChanged',
  Sum: 'reach',
  TableSummary: 'editable rowCount table',
  Team: 'id media members name products scope segments tables version',
  Thread: 'comments id planId resolvedAt unread',
  Totals: 'attainment budget byMedium byPeriod byProduct campaigns costPerThousand goal left products reach spend',
  TotalsPair: 'approved latest',
  Trial: `attainmentOfSavedGoals campaigns changes freePlan gap improving moneyMoved objective periods pots problems
    status totalBudget totalReach totalSpend totals warnings`,
  TypedWeight: 'periods product weight',
  User: 'bySingleSignOn email id',
};
