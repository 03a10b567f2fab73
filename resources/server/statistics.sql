-- The planner's statistics quote a column's values, and would go on quoting an erased patient's. So text gets none.
-- Only a change of type lets an owner drop those already gathered. The same type will do, and rewrites nothing, but a view
-- must make way for it.
DO $$
DECLARE
  here CONSTANT oid := (SELECT relnamespace FROM pg_class WHERE oid = 'schema_version'::regclass);
  views text;
  statement text;
BEGIN
  SELECT string_agg(format('CREATE VIEW %s AS %s', oid::regclass, pg_get_viewdef(oid)), ' ') INTO views
    FROM pg_class WHERE relnamespace = here AND relname = 'original';
  DROP VIEW original;
  FOR statement IN
    SELECT format('ALTER TABLE %s ALTER %I SET STATISTICS 0', attrelid::regclass, attname)
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = here AND relkind = 'r' AND pg_has_role(relowner, 'usage') AND atttypid IN ('text'::regtype, 'bytea'::regtype)
    UNION ALL
    SELECT format('ALTER TABLE %s ALTER %I TYPE %s', attrelid::regclass, attname, atttypid::regtype)
      || CASE attcollation WHEN 0 THEN '' ELSE ' COLLATE ' || attcollation::regcollation END
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = here AND relkind = 'r' AND pg_has_role(relowner, 'usage') AND atttypid IN ('text'::regtype, 'bytea'::regtype)
      AND attstattarget IS DISTINCT FROM 0
  LOOP
    BEGIN
      EXECUTE statement;
    EXCEPTION WHEN feature_not_supported THEN
      RAISE EXCEPTION USING ERRCODE = '42GS1',
        MESSAGE = 'A view or rule that is not GaitScope''s is in the way of the upgrade. Drop it, and make it again afterwards.';
    END;
  END LOOP;
  EXECUTE views;
END $$;
