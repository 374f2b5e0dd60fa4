'use client';

export { MergePage as default } from '@/features/history/merge-page';
