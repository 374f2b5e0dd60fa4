import { column, defineTable, required } from './columns.js';
import { SETTINGS } from './settings.js';

export const SETTINGS_TABLE = defineTable({
  name: 'settings',
  label: 'Settings',
  section: 'Basics',
  help: 'How the plan is worked out.',
  keys: [
    column('key', 'Setting', 'choice', "The setting's name.", {
      choices: SETTINGS.map(({ name }) => name),
      ...required,
    }),
  ],
  values: [column('value', 'Value', 'text', "The setting's value. Blank means its default.")],
});
