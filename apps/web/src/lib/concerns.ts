// Which changes in a firm can alter a query's answer. It is worked out from the fields that the query read, so a page
// declares nothing. A field that is not listed here follows every change: leaving one out costs a request, and no more.
import type { introspection_types as Types } from '@/graphql-env';
import type { Operation } from 'urql';

type Document = Operation['query'];
type Definition = Document['definitions'][number];
type Selections = Extract<Definition, { kind: 'FragmentDefinition' }>['selectionSet'];

export interface Change {
  kind: Types['FirmChangeKind']['enumValues'];
  /** Without one, it may be any scenario's. */
  scenarioId?: string | null;
}

export const EVERYTHING: Change = { kind: 'EVERYTHING' };

/** Names and rights show everywhere, and seldom change. */
const ALWAYS: Change['kind'][] = ['EVERYTHING', 'CATALOGUE', 'ACCESS'];

/** What else a field follows. A review can reach across a cycle, so it counts in whichever scenario it happens. */
const FOLLOWS = {
  nothing: { own: [], any: [] },
  reviews: { own: [], any: ['REVIEW'] },
  ownInputs: { own: ['SCENARIO'], any: ['REVIEW'] },
  ownPlans: { own: ['SCENARIO', 'JOB'], any: ['REVIEW'] },
  ownComments: { own: ['SCENARIO', 'COMMENT'], any: ['REVIEW'] },
  anyInputs: { own: [], any: ['SCENARIO', 'REVIEW'] },
  anyComments: { own: [], any: ['SCENARIO', 'REVIEW', 'COMMENT'] },
  anyPlans: { own: [], any: ['SCENARIO', 'REVIEW', 'JOB'] },
} satisfies Record<string, Record<'own' | 'any', Change['kind'][]>>;

type Rule = keyof typeof FOLLOWS;
type RecordType = 'Query' | 'Firm' | 'Cycle' | 'Scenario' | 'Plan' | 'Job' | 'Member' | 'CatalogueItem';

/** The records that can be reached in many ways. Any other type follows the field that leads to it. */
// prettier-ignore
const FIELDS: { [Type in RecordType]: Partial<Record<Rule, (keyof Types[Type]['fields'])[]>> } = {
  Query: {
    nothing: ['me', 'signInOptions', 'firm', 'firms', 'cycle', 'scenario', 'plan', 'job'],
    anyInputs: ['diff', 'mergePreview', 'closingPreview', 'delivery', 'order', 'bookingPreview', 'comparePlans'],
  },
  Firm: {
    nothing: ['id', 'name', 'currency', 'permissions', 'canSetUp', 'membership', 'products', 'segments', 'media', 'periods', 'cycles'],
    anyInputs: ['scenarios', 'pendingSubmissions'],
    anyComments: ['inbox'],
  },
  Cycle: {
    nothing: ['id', 'name', 'periods'],
    reviews: ['planOfRecord'],
    anyInputs: ['approvals', 'orders', 'reconciliation'],
    anyPlans: ['spendToDate', 'trackedScenarios'],
  },
  Scenario: {
    nothing: ['id', 'createdAt', 'firm', 'cycle'],
    ownInputs: [
      'name', 'description', 'owner', 'parent', 'updatedAt', 'archivedAt', 'lockedAt', 'lockedBy', 'canEdit', 'canLock', 'canUnlock',
      'canManage', 'revision', 'revisions', 'rowCount', 'rows', 'tables', 'check', 'periods', 'groups', 'names', 'missingNames',
      'retiredNames', 'orderDifferences', 'calendar',
    ],
    ownPlans: ['plans', 'planCount', 'latestPlan', 'latestJob'],
    ownComments: ['threads'],
    anyPlans: ['replanStart'],
  },
  Plan: {
    nothing: [
      'id', 'name', 'firm', 'scenario', 'revision', 'createdAt', 'createdBy', 'status', 'cutShort', 'stopped', 'bestFound', 'typed', 'gap',
      'objective', 'solveMs', 'solver', 'settings', 'totalBudget', 'totalSpend', 'totalReach', 'costPerThousand', 'totals', 'periods',
      'closedPeriodCount', 'campaigns', 'pots', 'deals', 'hasDeals', 'lines', 'breakdown', 'split', 'adjustments', 'warnings', 'costlyLimits', 'pins',
      'typedWeights', 'changes', 'changeSums', 'changedLines', 'changeFees', 'moneyMoved', 'freePlan', 'calendar', 'totalsBy', 'linesBy',
    ],
    reviews: ['flowchart', 'dealsAsBooked', 'isPlanOfRecord', 'reviewState', 'approvedBefore', 'droppedPins', 'goalsApprovedIn', 'attainmentOfApprovedGoals', 'scorecard'],
    ownInputs: ['stale', 'canSubmit'],
    ownComments: ['threads', 'openThreads'],
    anyInputs: ['submissions', 'orderDifferences', 'baselineSource'],
    anyPlans: ['outcome'],
  },
  Job: {
    nothing: ['id', 'scenario', 'revision', 'requestedBy', 'createdAt'],
    ownPlans: ['state', 'progress', 'message', 'hasPlan', 'gap', 'stopping', 'problems', 'plan', 'startedAt', 'finishedAt'],
  },
  Member: { nothing: ['id', 'name', 'email', 'role', 'seesPrices', 'createdAt', 'removedAt'] },
  CatalogueItem: { nothing: ['id', 'name', 'position'] },
};

const RULES = new Map(
  Object.entries(FIELDS).map(([type, lists]) => [
    type,
    new Map(
      Object.entries<string[]>(lists).flatMap(([rule, fields]) =>
        fields.map((field) => [field, rule as Rule] as const),
      ),
    ),
  ]),
);

/** A mutation that is not listed may have changed anything. The server's own event follows, with more precision. */
// prettier-ignore
const MUTATIONS: Partial<Record<Change['kind'], (keyof Types['Mutation']['fields'])[]>> = {
  COMMENT: ['commentOnPlan', 'commentOnScenario', 'replyToThread', 'resolveThread', 'reopenThread'],
  JOB: ['solveScenario', 'cancelJob', 'stopJob'],
  REVIEW: ['submitPlan', 'withdrawPlan', 'approvePlan', 'requestChanges', 'bookPlan', 'dismissInboxItem'],
  SCENARIO: [
    'createScenario', 'copyScenario', 'updateScenario', 'editScenario', 'archiveScenario', 'unarchiveScenario', 'lockScenario',
    'unlockScenario', 'closePeriod', 'closeThrough', 'reopenPeriod', 'reopenFrom', 'recordDelivery', 'copyPlanToActuals',
    'alignBookings', 'replanScenario', 'saveWhatIf', 'keepTypedPlan', 'optimiseAroundPins',
  ],
};

type Answer = Record<string, unknown>;

const isAnswer = (value: unknown): value is Answer => typeof value === 'object' && value !== null;

function operationOf({ definitions }: Document): Selections | undefined {
  return definitions.find((definition) => definition.kind === 'OperationDefinition')?.selectionSet;
}

function fieldsIn(
  document: Document,
  set: Selections | undefined,
): { name: string; key: string; inner?: Selections }[] {
  return (set?.selections ?? []).flatMap((selection) => {
    if (selection.kind === 'Field') {
      const { name, alias = name, selectionSet: inner } = selection;
      return name.value === '__typename' ? [] : [{ name: name.value, key: alias.value, inner }];
    }
    if (selection.kind === 'InlineFragment') return fieldsIn(document, selection.selectionSet);
    const fragments = document.definitions.filter((definition) => definition.kind === 'FragmentDefinition');
    return fieldsIn(document, fragments.find(({ name }) => name.value === selection.name.value)?.selectionSet);
  });
}

/** The scenario that a record belongs to, if the query asked for its id. */
function scenarioOf(record: Answer): unknown {
  const scenario = record.__typename === 'Scenario' ? record : record.scenario;
  return isAnswer(scenario) ? scenario.id : undefined;
}

function follows(rule: Rule | undefined, record: Answer, { kind, scenarioId }: Change): boolean {
  if (!rule) return true;
  const { own, any }: Record<'own' | 'any', Change['kind'][]> = FOLLOWS[rule];
  return (
    any.includes(kind) || (own.includes(kind) && (!scenarioId || (scenarioOf(record) ?? scenarioId) === scenarioId))
  );
}

/** Whether a change may have altered this answer to a query. Each object in it has its `__typename`, as urql asks. */
export function concerns(change: Change, query: Document, data: unknown): boolean {
  if (ALWAYS.includes(change.kind) || !isAnswer(data)) return true;
  const within = (set: Selections | undefined, value: unknown, type?: string): boolean => {
    const fields = fieldsIn(query, set);
    return [value].flat(2).some((record) => {
      if (!isAnswer(record)) return false;
      const rules = RULES.get(type ?? String(record.__typename));
      return fields.some(
        ({ name, key, inner }) =>
          (rules && follows(rules.get(name), record, change)) || (inner && within(inner, record[key])),
      );
    });
  };
  return within(operationOf(query), data, 'Query');
}

/** What a mutation of the user's own has changed. */
export function changesMadeBy(mutation: Document): Change[] {
  return fieldsIn(mutation, operationOf(mutation)).map(({ name }) => {
    const [kind] = Object.entries<string[]>(MUTATIONS).find(([, names]) => names.includes(name)) ?? [];
    return kind ? { kind: kind as Change['kind'] } : EVERYTHING;
  });
}
