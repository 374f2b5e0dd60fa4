'use client';

export { JoinPage as default } from '@/features/account/join-page';
