/**
 * Defaults that a firm's own PostgreSQL may well have, and that Reachplan must not depend on. The tests' databases all
 * have them.
 */
const settings = {
  timezone: 'Asia/Kolkata',
  datestyle: 'SQL,DMY',
  extra_float_digits: '0',
  default_transaction_isolation: 'serializable',
};

/** The SQL that gives them to a database. */
export const unusualDefaults = (database) =>
  Object.entries(settings)
    .map(([name, value]) => `ALTER DATABASE ${database} SET ${name} = '${value}'`)
    .join('; ');

/** The same for every connection of a process, as PGOPTIONS. */
export const unusualOptions = Object.entries(settings)
  .map(([name, value]) => `-c ${name}=${value}`)
  .join(' ');
