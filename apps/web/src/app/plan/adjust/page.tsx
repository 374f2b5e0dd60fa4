'use client';

export { AdjustPage as default } from '@/features/adjust/adjust-page';
