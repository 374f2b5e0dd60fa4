import { orderName, orderWorkbook } from '@reachplan/files';
import type { Caller } from '../../request/context.js';
import { readOrderDocument } from '../orders/read-order.js';
import { checkLocale, type Download, written } from './downloads.js';

export interface OrderRequest {
  orderId: string;
  /** The default is the latest. */
  revision?: number;
  /** How the workbook's sentences write numbers. */
  locale?: string;
}

export async function downloadOrder(
  { db, actor }: Caller,
  { orderId, revision, locale }: OrderRequest,
): Promise<Download> {
  const order = await readOrderDocument(db, actor, orderId, revision);
  return written(`${orderName(order)}.xlsx`, orderWorkbook(order, checkLocale(locale)));
}
