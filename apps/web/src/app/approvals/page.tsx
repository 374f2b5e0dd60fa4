'use client';

export { ApprovalsPage as default } from '@/features/review/approvals-page';
