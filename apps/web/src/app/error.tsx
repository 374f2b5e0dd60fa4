'use client';

import type { ReactNode } from 'react';
import { ErrorState } from '@/ui';

export default function Page({ reset }: { reset: () => void }): ReactNode {
  return <ErrorState message="This page could not be shown. Your saved work is not affected." onRetry={reset} />;
}
