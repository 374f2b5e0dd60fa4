import type { ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Notice, PageHeader, Stack } from '@/ui';
import { GettingStarted } from '../scenarios/getting-started';
import { CatalogueCard } from './catalogue-card';
import { CyclesCard } from './cycles-card';
import { FirmCard, NewFirmButton } from './firm-card';

export function SetupPage(): ReactNode {
  const { id, canSetUp } = useSession().firm;
  return (
    <>
      <PageHeader
        title="Set-up"
        description="The names that all of the firm's scenarios share."
        actions={<NewFirmButton />}
      />
      <Stack key={id}>
        {!canSetUp && (
          <Notice tone="neutral">Only an admin, or a planner who may edit everything, can change these.</Notice>
        )}
        <GettingStarted />
        <Stack columns={2}>
          <CatalogueCard kind="product" />
          <CatalogueCard kind="segment" />
          <CatalogueCard kind="period" />
          <CatalogueCard kind="medium" />
          <CyclesCard />
          <FirmCard />
        </Stack>
      </Stack>
    </>
  );
}
