import { defineConfig } from 'prisma/config';

// Generating the client needs no schema engine, but Prisma downloads one unless it is told of a file to use instead.
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({
  schema: '../../prisma/schema.prisma',
  migrations: { path: '../../prisma/migrations' },
});
