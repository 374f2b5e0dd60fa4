'use client';

export { AuditPage as default } from '@/features/people/audit-page';
