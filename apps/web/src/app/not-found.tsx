'use client';

import type { ReactNode } from 'react';
import { NotFound, PageHeader } from '@/ui';

export default function Page(): ReactNode {
  return (
    <>
      <PageHeader title="Page not found" />
      <NotFound />
    </>
  );
}
