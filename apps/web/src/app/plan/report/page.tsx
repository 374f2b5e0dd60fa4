'use client';

export { ReportPage as default } from '@/features/plan/report-page';
