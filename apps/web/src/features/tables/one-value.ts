import type { ClipboardEvent } from 'react';
import { toast } from '@/lib/toast';
import { isRange } from './state/clipboard';

/** For the `onPaste` of a field that takes one figure. */
export function refuseRange(event: ClipboardEvent): void {
  if (!isRange(event.clipboardData.getData('text/plain'))) return;
  event.preventDefault();
  toast.error('Nothing was pasted: you copied several cells, and this takes one.');
}
