import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Adds the table behind the `Idempotency-Key` header. */
export class Migration20261224000100 extends Migration {
  override async up(): Promise<void> {
    this.addSql(`create table if not exists "sibs_idempotency_key" (
      "id" text not null, "request_digest" text not null,
      "state" text check ("state" in ('running', 'done', 'unknown')) not null,
      "result_id" text null, "expires_at" timestamptz not null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_idempotency_key_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_idempotency_key_deleted_at"
      on "sibs_idempotency_key" ("deleted_at") where deleted_at is null;`)
  }
}
