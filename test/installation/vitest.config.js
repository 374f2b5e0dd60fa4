import { defineConfig } from 'vitest/config';

// Apart from "npm test", since these install and build the product from nothing, twice.
export default defineConfig({ test: { root: import.meta.dirname, testTimeout: 1_200_000, hookTimeout: 600_000 } });
