'use client';

export { PlanPage as default } from '@/features/plan/plan-page';
