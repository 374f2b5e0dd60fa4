import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { FormDialog } from '@/ui';
import type { Member } from './people-query';

const SetSeesPrices = graphql(`
  mutation SetSeesPrices($id: ID!, $seesPrices: Boolean!) {
    setSeesPrices(memberId: $id, seesPrices: $seesPrices) {
      id
    }
  }
`);

export function PricesDialog({ member, onClose }: { member: Member; onClose: () => void }): ReactNode {
  // What the dialog offers must not turn round if another admin does the same meanwhile.
  const [seesPrices] = useState(!member.seesPrices);
  const { id, name } = member;
  const [set] = useAction(SetSeesPrices, { success: `${name} ${seesPrices ? 'now sees' : 'no longer sees'} prices.` });
  return (
    <FormDialog
      title={seesPrices ? `Let ${name} see prices?` : `Withhold prices from ${name}?`}
      description={
        seesPrices
          ? 'They will see rates, terms, deals, orders and the spend of each line, and can download them.'
          : 'They keep audiences, schedules and spend by product, medium and period. They lose rates, terms, deals, orders and the spend of each vehicle or line, at once. A total that covers only a few vehicles can still give their prices away.'
      }
      submitLabel={seesPrices ? 'Show prices' : 'Withhold prices'}
      onClose={onClose}
      onSubmit={() => set({ id, seesPrices })}
    />
  );
}
