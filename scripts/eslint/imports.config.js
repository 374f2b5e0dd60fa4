// The rules on who imports whom. They need no types, so "npm run lint:imports" runs them alone in a few seconds.
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { layers } from './layers.js';
import { noCircle } from './no-circle.js';

export default defineConfig(
  globalIgnores(['**/dist', '**/.next', '**/.turbo', '**/generated', '**/*-env.d.ts', 'apps/web/out']),
  {
    files: ['{apps,packages}/*/src/**/*.{ts,tsx}'],
    languageOptions: { parser: tseslint.parser },
    plugins: { imports: { rules: { 'no-circle': noCircle, layers } } },
    rules: { 'imports/no-circle': 'error' },
  },
  {
    files: ['packages/model/src/**/*.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['node:*', '@reachplan/*'] }],
      'imports/layers': [
        'error',
        {
          files: '^features/',
          refuse: '^(scenario|planning|solvers|explain|result|index)(/|$)',
          because: 'A feature states its part of the problem, and knows nothing of how that is solved or reported.',
        },
        {
          files: '^(features/.+/check(/|$)|check/)',
          refuse: '(^|/)formulate(/|$)|^(formulation|milp)(/|$)',
          because: 'A check that shared arithmetic with the formulation would share its mistakes.',
        },
        {
          files: '^planning/',
          refuse: '^features/(?!(index|kinds)$)',
          because: 'Planning works through the lists of features, and knows none by name.',
        },
        {
          files: '^solvers/',
          refuse: '^(?!(solvers|milp)/|group-by$)',
          because: 'A solver knows only the MILP, and nothing of media.',
        },
      ],
    },
  },
  {
    files: ['apps/api/src/**/*.ts'],
    rules: {
      'imports/layers': [
        'error',
        {
          files: '^platform/',
          refuse: '^(features|server|index)(/|$)',
          because: 'The platform imports no feature: the server hands it their tasks.',
        },
      ],
    },
  },
);
