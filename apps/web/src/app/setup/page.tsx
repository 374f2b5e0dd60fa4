'use client';

export { SetupPage as default } from '@/features/setup/setup-page';
