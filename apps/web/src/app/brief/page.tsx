'use client';

export { BriefPage as default } from '@/features/brief/brief-page';
