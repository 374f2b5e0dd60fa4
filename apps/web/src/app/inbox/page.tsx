'use client';

export { InboxPage as default } from '@/features/review/inbox-page';
