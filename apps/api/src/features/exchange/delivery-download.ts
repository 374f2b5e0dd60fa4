import { deliveryWorkbook } from '@reachplan/files';
import type { Caller } from '../../request/context.js';
import { resultOf } from '../delivery/ask-model.js';
import { measureDelivery } from '../delivery/read-delivery.js';
import { type Download, written } from './downloads.js';

export async function downloadDelivery(caller: Caller, scenarioId: string): Promise<Download> {
  const { scenario, inputs, answer } = await measureDelivery(caller, scenarioId);
  const delivery = resultOf(answer, inputs, 'downloading its delivery');
  const cycle = await caller.db.cycle.findUniqueOrThrow({ where: { id: scenario.cycleId }, include: { firm: true } });
  const { firm } = cycle;
  const subtitle = `${firm.name} · The bookings and actuals of ${scenario.name}, revision ${scenario.revision}`;
  return written(
    `${cycle.name} delivery.xlsx`,
    deliveryWorkbook({ delivery, title: cycle.name, subtitle, currency: firm.currency }),
  );
}
