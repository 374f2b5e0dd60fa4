import { ReceiptText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useMay } from '@/lib/session';
import { Button } from '@/ui';
import { BookDialog, type BookedPlan } from './book-dialog';

/** For the plan of record. It shows only to those who may book. */
export function BookButton({ plan, label = 'Book' }: { plan: BookedPlan; label?: string }): ReactNode {
  const may = useMay();
  const [open, setOpen] = useState(false);
  if (!may('BOOK')) return null;
  return (
    <>
      <Button variant="primary" icon={ReceiptText} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <BookDialog key={plan.id} plan={plan} onClose={() => setOpen(false)} />}
    </>
  );
}
