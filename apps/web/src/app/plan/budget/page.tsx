'use client';

export { BudgetPage as default } from '@/features/budget/budget-page';
