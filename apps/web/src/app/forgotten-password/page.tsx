'use client';

export { ForgottenPasswordPage as default } from '@/features/sign-in/forgotten-password-page';
