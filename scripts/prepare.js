// npm runs "prepare" before it packs the package or installs it from a git URL, and both need a build.
// It also runs it for every install and npx inside a checkout, which must stay quick.
import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './lib/set-up.js';

const { npm_command: command, npm_config_local_prefix: project = '', npm_package_resolved: source } = process.env;
const isOwnProject = Boolean(project) && join(realpathSync(project), sep) === root;

if (['pack', 'publish'].includes(command) || (source && !isOwnProject)) await import('./build.js');
