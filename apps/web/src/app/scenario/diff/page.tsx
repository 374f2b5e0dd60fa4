'use client';

export { DiffPage as default } from '@/features/history/diff-page';
