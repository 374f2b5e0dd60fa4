-- Release 0.1.0 wrote each time as UTC with no zone, so a database in another zone took it for local time: in
-- Asia/Kolkata it was stored 5.5 hours early. Reading made the opposite mistake. Connections now use UTC, so each
-- stored time moves to the one that people were shown. This runs in the database's own zone, and changes nothing in UTC.
DO $$
DECLARE
  target record;
BEGIN
  FOR target IN
    SELECT attrelid::regclass AS name,
      string_agg(format('%1$I = %1$I::timestamp AT TIME ZONE ''UTC''', attname), ', ') AS corrections,
      string_agg(format('%1$I <> %1$I::timestamp AT TIME ZONE ''UTC''', attname), ' OR ') AS shifted
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND atttypid = 'timestamptz'::regtype
      -- These take their times from the database's clock.
      AND relname NOT IN ('_prisma_migrations', 'worker_heartbeats')
    GROUP BY attrelid
  LOOP
    EXECUTE format('ALTER TABLE %s DISABLE TRIGGER USER', target.name);
    EXECUTE format('UPDATE %s SET %s WHERE %s', target.name, target.corrections, target.shifted);
    EXECUTE format('ALTER TABLE %s ENABLE TRIGGER USER', target.name);
  END LOOP;
END
$$;
