'use client';

export { PlanPage as default } from '@/features/plan-pages/plan-page';
