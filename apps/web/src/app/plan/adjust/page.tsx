'use client';

export { AdjustRedirect as default } from '@/features/flowchart/adjust-redirect';
