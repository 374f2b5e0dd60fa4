import { readFile } from 'node:fs/promises';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

const catalogueTypes = { char: 18, name: 19, nameArray: 1003 };
const readableAs = new Map([
  [catalogueTypes.char, 25],
  [catalogueTypes.name, 25],
  [catalogueTypes.nameArray, 1009],
]);

/** The SQL that takes a database's public schema to a Prisma schema, or nothing if they agree. */
export async function diffSchema(databaseUrl, schema) {
  await loadEngine();
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(catalogueAdapter(pool));
    const engine = await bindings.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => {}, adapter);
    const files = [{ path: 'schema.prisma', content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : stdout;
  } finally {
    await pool.end();
  }
}

/** The package's own entry point expects a bundler to link its WebAssembly. */
async function loadEngine() {
  const wasm = await readFile(new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm')));
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings });
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/**
 * Prisma's adapter rejects the types that only PostgreSQL's catalogue uses, which the engine has to read.
 * They pass through the adapter as text, and "char" columns get their type back on the far side.
 */
function catalogueAdapter(pool) {
  const charColumns = new WeakMap();
  after(pool, 'query', ({ fields = [], rows = [] }) => {
    charColumns.set(
      rows,
      fields.flatMap((field, column) => (field.dataTypeID === catalogueTypes.char ? [column] : [])),
    );
    for (const field of fields) field.dataTypeID = readableAs.get(field.dataTypeID) ?? field.dataTypeID;
  });
  const factory = new PrismaPg(pool);
  after(factory, 'connect', (connection) =>
    after(connection, 'queryRaw', ({ rows, columnTypes }) => {
      for (const column of charColumns.get(rows) ?? []) columnTypes[column] = ColumnTypeEnum.Character;
    }),
  );
  return factory;
}

/** Lets `amend` change each result of an object's asynchronous method. */
function after(object, method, amend) {
  const original = object[method].bind(object);
  object[method] = async (...parameters) => {
    const result = await original(...parameters);
    amend(result);
    return result;
  };
}
