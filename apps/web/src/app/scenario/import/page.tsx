'use client';

export { ScenarioImportPage as default } from '@/features/exchange/scenario-import-page';
