export { backup, restore } from './operations/commands.js';
export { reasonOf } from './operations/operator-error.js';
