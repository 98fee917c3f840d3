import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** The order is the unit: links, deposits, pay first, and what was done at SIBS. */
export class Migration20261220000100 extends Migration {
  override async up(): Promise<void> {
    this.addSql(`alter table "sibs_payment_request"
      add column if not exists "part_cents" integer null,
      add column if not exists "pay_first" boolean not null default false,
      add column if not exists "lang" text null,
      add column if not exists "country_code" text null,
      add column if not exists "sales_channel_id" text null,
      add column if not exists "abandoned_at" timestamptz null,
      add column if not exists "reminded_at" timestamptz null,
      add column if not exists "is_order_unpaid" boolean not null default false,
      add column if not exists "order_paid_at" timestamptz null;`)
    this.addSql(`update "sibs_payment_request" set "is_order_unpaid" = true
      where "state" in ('open', 'closed') and "payment_id" is null and "order_id" is not null;`)
    this.addSql(`create index if not exists "IDX_sibs_payment_request_cart_id"
      on "sibs_payment_request" ("cart_id") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_payment_request_payment_collection_id"
      on "sibs_payment_request" ("payment_collection_id")
      where state = 'open' and placed_at is null and deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_payment_request_unpaid"
      on "sibs_payment_request" ("id") where is_order_unpaid and deleted_at is null;`)

    this.addSql(`alter table "sibs_transaction"
      add column if not exists "payment_session_id" text null,
      add column if not exists "payment_id" text null,
      add column if not exists "reminded_at" timestamptz null;`)
    this.addSql(`create index if not exists "IDX_sibs_transaction_payment_id"
      on "sibs_transaction" ("payment_id") where payment_id is not null and deleted_at is null;`)

    this.addSql(`alter table "sibs_operation"
      add column if not exists "note" text null,
      add column if not exists "doubted_at" timestamptz null;`)

    this.allow("sibs_history_entry", "kind", "call status move applied repair")
    this.allow(
      "sibs_problem",
      "resolution",
      "cleared refunded attached confirmed dismissed recorded discarded"
    )
    this.allow(
      "sibs_problem",
      "kind",
      `amount_mismatch paid_after_cancel paid_twice paid_without_order status_conflict unresolved
       apply_failed operation_unconfirmed refund_failed overpaid changed_at_sibs reversed credit_held
       hold_released unknown_record test_money`
    )

    this.addSql(`create table if not exists "sibs_outside_operation" (
      "id" text not null, "account_id" text not null, "spg_transaction_id" text not null,
      "kind" text check ("kind" in ('capture', 'refund', 'cancellation')) null,
      "amount_cents" integer not null, "original_spg_transaction_id" text null,
      "merchant_transaction_id" text null, "due_at" timestamptz null,
      "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null,
      "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_outside_operation_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_outside_operation_deleted_at"
      on "sibs_outside_operation" ("deleted_at") where deleted_at is null;`)
    this
      .addSql(`create unique index if not exists "IDX_sibs_outside_operation_spg_transaction_id_unique"
      on "sibs_outside_operation" ("spg_transaction_id") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_outside_operation_due_at"
      on "sibs_outside_operation" ("due_at") where due_at is not null and deleted_at is null;`)
  }

  /** Only values are added, so the rows that are there need no scan. */
  private allow(table: string, column: string, values: string): void {
    const name = `${table}_${column}_check`
    const list = values.split(/\s+/).map((value) => `'${value}'`)
    this.addSql(`alter table "${table}" drop constraint if exists "${name}",
      add constraint "${name}" check ("${column}" in (${list.join(", ")})) not valid;`)
  }
}
