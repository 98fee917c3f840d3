import type { Sql } from "../stage/time"

const WATCHED = {
  sibs_payment_request: ["state", "last_error"],
  sibs_transaction: ["state", "destination", "spg_transaction_id", "amount_cents"],
  sibs_operation: ["kind", "amount_cents", "state", "record_id", "refusal", "transaction_id"],
  sibs_problem: ["kind", "status", "resolution", "detail", "transaction_id", "subject_id"],
  sibs_announcement: ["name"],
  order: ["status", "version"],
  order_transaction: ["amount", "reference_id", "deleted_at", "order_id"],
  payment: ["amount", "provider_id", "canceled_at"],
  capture: ["amount", "deleted_at", "payment_id"],
  refund: ["amount", "status", "deleted_at", "payment_id"],
}

/** Records each change of these columns in `chaos_change`, whatever code makes it. */
export async function watchChanges(sql: Sql): Promise<void> {
  const triggers = Object.entries(WATCHED).map(
    ([table, columns]) => `create trigger chaos_watch after insert or update or delete on "${table}"
       for each row execute function chaos_watch(${columns.join()})`
  )
  await sql(`
    create table chaos_change (id serial, at timestamptz, row_id text, before jsonb, after jsonb);
    create index on chaos_change (row_id);
    create function chaos_watch() returns trigger language plpgsql as $$
    declare
      before jsonb := (select jsonb_object_agg(key, value) from jsonb_each(to_jsonb(old))
                        where key = any(tg_argv) and value <> 'null');
      after jsonb := (select jsonb_object_agg(key, value) from jsonb_each(to_jsonb(new))
                       where key = any(tg_argv) and value <> 'null');
    begin
      if before is distinct from after then
        insert into chaos_change
        values (default, clock_timestamp(), coalesce(new.id, old.id), before, after);
      end if;
      return null;
    end $$;
    ${triggers.join(";")}`)
}
