import type { ScenariosUsing } from '../firms/set-up.js';
import { CURRENT } from './row-store.js';

const ITEM_COLUMNS = ['periodId', 'segmentId', 'mediumId', 'productId', 'secondId'];

export const scenariosUsing: ScenariosUsing = (tx, { id, firmId }, cycleId) =>
  tx.scenario.findMany({
    where: {
      firmId,
      cycleId,
      rows: { some: { untilRevision: CURRENT, OR: ITEM_COLUMNS.map((column) => ({ [column]: id })) } },
    },
  });
