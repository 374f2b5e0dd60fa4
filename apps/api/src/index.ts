import 'reflect-metadata';

export { backup, resetPassword, restore } from './operations/commands.js';
export { reasonOf } from './platform/operator-error.js';
export { serve, work } from './operations/serve.js';
