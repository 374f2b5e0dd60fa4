-- Release 0.1.0 wrote each time as UTC with no zone, so a database in another zone took it for local time: in
-- Asia/Kolkata it was stored 5.5 hours early. Reading made the opposite mistake. Connections now use UTC, so each
-- stored time moves to the one that people were shown. This runs in the database's own zone, and changes nothing in UTC.
DO $$
DECLARE
  target record;
BEGIN
  FOR target IN
    SELECT attrelid::regclass AS name, attname AS time_column
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND atttypid = 'timestamptz'::regtype
      -- These take their times from the database's clock.
      AND relname NOT IN ('_prisma_migrations', 'worker_heartbeats')
  LOOP
    EXECUTE format('ALTER TABLE %s DISABLE TRIGGER USER', target.name);
    -- A time that is now() was written by an earlier migration in this transaction, and is already right.
    EXECUTE format(
      $update$
        UPDATE %1$s SET %2$I = %2$I::timestamp AT TIME ZONE 'UTC'
        WHERE %2$I NOT IN (%2$I::timestamp AT TIME ZONE 'UTC', now()::timestamptz(3))
      $update$,
      target.name, target.time_column);
    EXECUTE format('ALTER TABLE %s ENABLE TRIGGER USER', target.name);
  END LOOP;
END
$$;
