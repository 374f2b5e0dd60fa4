import { defineConfig } from 'vitest/config';

// Apart from "npm test", since these install the product three times, and build it from nothing.
export default defineConfig({ test: { root: import.meta.dirname, testTimeout: 1_200_000, hookTimeout: 600_000 } });
