'use client';

export { TablesPage as default } from '@/features/tables/tables-page';
