'use client';

export { ImportPage as default } from '@/features/exchange/import-page';
