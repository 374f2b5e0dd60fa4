'use client';

export { TablesPage as default } from '@/features/tables/scenario-tables';
