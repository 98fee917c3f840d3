import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Lookups and erasure. */
export class Migration20261220002500 extends Migration {
  override async up(): Promise<void> {
    this.addSql(
      `alter table "sibs_transaction" add column if not exists "erased_at" timestamptz null;`
    )

    this.addSql(`create table if not exists "sibs_lookup" (
      "id" text not null, "file_name" text null, "due_at" timestamptz null,
      "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null,
      "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_lookup_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_lookup_deleted_at"
      on "sibs_lookup" ("deleted_at") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_lookup_due_at"
      on "sibs_lookup" ("due_at") where due_at is not null and deleted_at is null;`)

    this.addSql(`create table if not exists "sibs_lookup_entry" (
      "id" text not null, "lookup_id" text not null, "spg_transaction_id" text not null,
      "result" text check ("result" in ('missing', 'unknown', 'failed', 'waiting', 'agrees')) not null default 'waiting',
      "subject" text check ("subject" in ('payment', 'operation')) null, "sibs_status" text null,
      "amount_cents" integer null, "transaction_id" text null, "is_deferred" boolean not null default false,
      "failures" integer not null default 0, "last_error" text null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_lookup_entry_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_lookup_entry_deleted_at"
      on "sibs_lookup_entry" ("deleted_at") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_lookup_entry_lookup_id_result"
      on "sibs_lookup_entry" ("lookup_id", "result") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_lookup_entry_waiting"
      on "sibs_lookup_entry" ("lookup_id", "is_deferred", "failures", "id")
      where result = 'waiting' and deleted_at is null;`)
  }
}
