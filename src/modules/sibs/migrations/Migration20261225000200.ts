import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Adds the movements. It only reads the other tables, so that the old code can run on meanwhile. */
export class Migration20261225000200 extends Migration {
  override async up(): Promise<void> {
    this.addTable()
    this.fillFromLedger()
    this.addIndexes()
    // For a store that is in use: the hourly job records what old processes move from here on.
    this.addSql(`insert into "sibs_signal" (id, total, last_at)
      select 'movements_migrated', '0', now() where exists (select from "sibs_transaction")
      on conflict do nothing;`)
  }

  private addTable(): void {
    this.addSql(`create table "sibs_movement" (
      "id" text not null, "transaction_id" text not null, "operation_id" text null,
      "reverses_id" text null, "account_id" text not null, "profile_id" text null,
      "method" text check ("method" in ('mbway', 'multibanco', 'card')) not null,
      "kind" text check ("kind" in ('payment', 'refund', 'reversal')) not null,
      "amount_cents" integer not null, "currency_code" text not null, "happened_at" timestamptz not null,
      "date_source" text check ("date_source" in ('sibs', 'noticed')) not null,
      "sequence" integer null, "due_at" timestamptz null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_movement_pkey" primary key ("id"));`)
  }

  private addIndexes(): void {
    const index = (name: string, columns: string, where = "", type = "index"): void =>
      this.addSql(`create ${type} "IDX_sibs_movement_${name}" on "sibs_movement" (${columns})
        where ${where} deleted_at is null;`)
    index("deleted_at", "deleted_at")
    index("transaction_id", "transaction_id")
    index("happened_at_id", "happened_at, id")
    index("kind_happened_at", "kind, happened_at")
    index("method_happened_at", "method, happened_at")
    index("sequence_unique", "sequence", "", "unique index")
    index("due_at", "due_at", "due_at is not null and")
  }

  /** As `missingMovements` would have at the time. The ids sort before those that it makes. */
  private fillFromLedger(): void {
    this.addSql(`
      with operation as (
        -- One that SIBS confirmed and then denied is known by its problem.
        select o.*, p.created_at as reversed_at,
               case o.kind when 'capture' then o.amount_cents else -o.amount_cents end as cents
          from "sibs_operation" o join "sibs_transaction" t on t.id = o.transaction_id
          left join lateral (
            select min(created_at) as created_at from "sibs_problem"
             where subject_id = o.id and kind = 'reversed' and o.state = 'refused'
               and resolution is distinct from 'cleared' and deleted_at is null) p on true
         where o.deleted_at is null and (o.state = 'succeeded' or p.created_at is not null)
           and case o.kind when 'capture' then t.outcome <> 'taken'
                           when 'refund' then o.created_at < coalesce(t.reversed_at, 'infinity') end
      ), moved (transaction_id, operation_id, kind, cents, at, is_exact) as (
        select id, null, 'payment', coalesce(received_cents, amount_cents),
               coalesce(paid_at, moved_at, created_at), paid_at is distinct from moved_at and paid_at is not null
          from "sibs_transaction" where outcome = 'taken' and deleted_at is null
        union all
        select transaction_id, id, case kind when 'capture' then 'payment' else 'refund' end, cents,
               case when outcome_was_late and reversed_at is null then coalesce(finished_at, updated_at)
                    else coalesce(sent_at, created_at) end,
               sent_at is not null and not outcome_was_late
          from operation
        union all
        select transaction_id, id, 'reversal', -cents, reversed_at, false
          from operation where reversed_at is not null
      ), reversed as (
        select t.id, null, 'reversal', -sum(cents), t.reversed_at, false
          from "sibs_transaction" t join moved on moved.transaction_id = t.id
         where t.reversed_at is not null group by t.id
      ), numbered as (
        select *, row_number() over (order by at, kind, transaction_id, operation_id) as sequence
          from (select * from moved union all select * from reversed) every where cents <> 0
      ), named as (
        select *, 'sibsmov_' || lpad(sequence::text, 26, '0') as id from numbered
      )
      insert into "sibs_movement" (id, sequence, transaction_id, operation_id, account_id, method,
                                   kind, amount_cents, currency_code, happened_at, date_source,
                                   reverses_id)
      select m.id, sequence, transaction_id, operation_id, account_id, method, kind, cents,
             lower(coalesce(received_currency, 'EUR')),
             date_trunc('milliseconds', at), case when is_exact then 'sibs' else 'noticed' end,
             case when kind = 'reversal' then
               lag(m.id) over (partition by transaction_id, operation_id order by sequence) end
        from named m join "sibs_transaction" t on t.id = m.transaction_id;`)
  }
}
