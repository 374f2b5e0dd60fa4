'use client';

export { ReportPage as default } from '@/features/plan-pages/report-page';
