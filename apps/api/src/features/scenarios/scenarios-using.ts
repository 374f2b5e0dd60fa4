import { TABLE_NAMES } from '@reachplan/model';
import { scenariosAsUses, type ScenariosUsing } from '../firms/uses.js';
import { CURRENT } from './row-store.js';

const ITEM_COLUMNS = ['periodId', 'segmentId', 'mediumId', 'productId', 'secondId'];

export const scenariosUsing: ScenariosUsing = async (tx, { id, firmId }, cycleId) => {
  const scenarios = await scenariosAsUses(tx, { firmId, cycleId, OR: [{ ownerId: null }, { archivedAt: null }] });
  const places = await tx.scenarioRow.groupBy({
    by: ['scenarioId', 'tableName'],
    where: {
      scenarioId: { in: scenarios.map((scenario) => scenario.id) },
      untilRevision: CURRENT,
      OR: ITEM_COLUMNS.map((column) => ({ [column]: id })),
    },
  });
  return scenarios.flatMap((scenario) => {
    const named = places.filter(({ scenarioId }) => scenarioId === scenario.id).map(({ tableName }) => tableName);
    return named.length === 0 ? [] : [{ ...scenario, tables: TABLE_NAMES.filter((table) => named.includes(table)) }];
  });
};
