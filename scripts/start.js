// npm start: sets up, then is "reachplan serve --demo".
import { followNpm } from './lib/follow-npm.js';

followNpm();
await import('./build.js');
process.argv.splice(2, 0, 'serve', '--demo');
await import('../apps/cli/dist/main.js');
