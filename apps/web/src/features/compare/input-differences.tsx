import type { ReactNode } from 'react';
export function InputDifferences(_: { plans: unknown[] }): ReactNode { return null; }
