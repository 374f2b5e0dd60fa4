// Installs and builds whatever is missing or out of date.
import { assemble } from './lib/assemble.js';
import { build, install } from './lib/set-up.js';

install();
build();
assemble();
