import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Saved ways to pay, what a customer chose of them, and the attempts that use or save one. */
export class Migration20261220002100 extends Migration {
  override async up(): Promise<void> {
    this.addSql(`create table if not exists "sibs_payment_method" (
      "id" text not null,
      "kind" text check ("kind" in ('mandate', 'card_token', 'card_agreement')) not null,
      "customer_id" text not null, "account_id" text not null,
      "usage" text check ("usage" in ('on_session', 'off_session')) not null,
      "status" text check ("status" in ('pending', 'active', 'suspended', 'ended')) not null,
      "end_reason" text check ("end_reason" in ('not_approved', 'failed', 'expired', 'canceled', 'removed')) null,
      "consented_at" timestamptz not null,
      "consent_source" text check ("consent_source" in ('checkout', 'payment_page', 'account')) not null,
      "source_attempt_id" text null, "asked_at" timestamptz null, "approved_at" timestamptz null,
      "checked_at" timestamptz null, "removed_at" timestamptz null,
      "owes_cancellation" boolean not null default false, "sealed_secret" text null, "phone" text null,
      "merchant_transaction_id" text null, "spg_transaction_id" text null, "mark" text null,
      "masked_phone" text null, "card" jsonb null, "limit_cents" integer null, "expires_on" text null,
      "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null,
      "leased_until" timestamptz null, "rerun" boolean not null default false,
      "failures" integer not null default 0, "last_error" text null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_payment_method_pkey" primary key ("id"));`)
    const indexed = "deleted_at customer_id phone merchant_transaction_id spg_transaction_id mark"
    for (const column of indexed.split(" ")) {
      this.addSql(`create index if not exists "IDX_sibs_payment_method_${column}"
        on "sibs_payment_method" ("${column}") where deleted_at is null;`)
    }
    this.addSql(`create index if not exists "IDX_sibs_payment_method_urgent_due_at"
      on "sibs_payment_method" ("urgent", "due_at") where due_at is not null and deleted_at is null;`)

    this.addSql(`alter table "sibs_payment_request"
      add column if not exists "customer_id" text null,
      add column if not exists "chosen_at" timestamptz null,
      add column if not exists "save_usage" text check ("save_usage" in ('on_session', 'off_session')) null,
      add column if not exists "payment_method_id" text null,
      add column if not exists "fingerprint" text null,
      add column if not exists "order_due_until" timestamptz null;`)
    this.addSql(`alter table "sibs_transaction"
      add column if not exists "payment_method_id" text null,
      add column if not exists "is_charge" boolean not null default false,
      add column if not exists "save_as" text check ("save_as" in ('mandate', 'card_token', 'card_agreement')) null;`)
    this.addSql(`create index if not exists "IDX_sibs_transaction_payment_method_id"
      on "sibs_transaction" ("payment_method_id")
      where payment_method_id is not null and deleted_at is null;`)
  }
}
