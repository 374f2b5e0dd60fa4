'use client';

export { TablesPage as default } from '@/features/scenarios/tables-page';
