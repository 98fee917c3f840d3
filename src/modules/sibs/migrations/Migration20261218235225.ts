import { Migration } from "@medusajs/framework/mikro-orm/migrations"

export class Migration20261218235225 extends Migration {
  override async up(): Promise<void> {
    this.addSql(
      `alter table if exists "sibs_transaction" drop constraint if exists "sibs_transaction_spg_transaction_id_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_transaction" drop constraint if exists "sibs_transaction_merchant_transaction_id_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_problem" drop constraint if exists "sibs_problem_subject_id_kind_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_payment_request" drop constraint if exists "sibs_payment_request_payment_session_id_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_payment_request" drop constraint if exists "sibs_payment_request_token_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_operation" drop constraint if exists "sibs_operation_merchant_transaction_id_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_notification" drop constraint if exists "sibs_notification_notification_id_unique";`
    )
    this.addSql(
      `alter table if exists "sibs_account" drop constraint if exists "sibs_account_root_url_terminal_id_unique";`
    )
    this.addSql(
      `create table if not exists "sibs_account" ("id" text not null, "root_url" text not null, "terminal_id" text not null, "client_id" text null, "sealed_bearer_token" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_account_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_account_deleted_at" ON "sibs_account" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_account_root_url_terminal_id_unique" ON "sibs_account" ("root_url", "terminal_id") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_announcement" ("id" text not null, "name" text not null, "data" jsonb not null, "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null, "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_announcement_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_announcement_deleted_at" ON "sibs_announcement" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_announcement_due_at" ON "sibs_announcement" ("due_at") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_history_entry" ("id" text not null, "transaction_id" text not null, "kind" text check ("kind" in ('call', 'status', 'move', 'applied')) not null, "cause" text check ("cause" in ('checkout', 'poll', 'webhook', 'shopper', 'admin', 'operation')) null, "from_state" text check ("from_state" in ('pending', 'uncertain', 'declined', 'failed', 'expired', 'canceled', 'authorized', 'paid')) null, "to_state" text check ("to_state" in ('pending', 'uncertain', 'declined', 'failed', 'expired', 'canceled', 'authorized', 'paid')) null, "subject" text null, "code" text null, "error" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_history_entry_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_history_entry_deleted_at" ON "sibs_history_entry" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_history_entry_transaction_id" ON "sibs_history_entry" ("transaction_id") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_notification" ("id" text not null, "notification_id" text not null, "spg_transaction_id" text null, "payload" text null, "payment_status" text null, "claim" text check ("claim" in ('waiting', 'processing', 'timeout', 'declined', 'error', 'expired', 'canceled', 'held', 'taken')) null, "deliveries" integer not null default 1, "last_delivered_at" timestamptz not null, "status" text check ("status" in ('received', 'processed', 'ignored', 'failed')) not null default 'received', "ignored_because" text null, "attempts" integer not null default 0, "last_error" text null, "transaction_id" text null, "matched_at" timestamptz null, "processed_at" timestamptz null, "due_at" timestamptz null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_notification_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_deleted_at" ON "sibs_notification" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_notification_notification_id_unique" ON "sibs_notification" ("notification_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_spg_transaction_id" ON "sibs_notification" ("spg_transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_transaction_id" ON "sibs_notification" ("transaction_id") WHERE transaction_id IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_status_id" ON "sibs_notification" ("status", "id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_created_at" ON "sibs_notification" ("created_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_last_delivered_at" ON "sibs_notification" ("last_delivered_at") WHERE deliveries >= 4 AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_due_at" ON "sibs_notification" ("due_at") WHERE due_at IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_notification_processed_at" ON "sibs_notification" ("processed_at") WHERE payload IS NOT NULL AND processed_at IS NOT NULL AND deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_operation" ("id" text not null, "transaction_id" text not null, "kind" text check ("kind" in ('capture', 'refund', 'cancellation')) not null, "state" text check ("state" in ('queued', 'sent', 'succeeded', 'refused')) not null, "amount_cents" integer not null, "merchant_transaction_id" text not null, "spg_transaction_id" text null, "target_spg_transaction_id" text not null, "refusal" text null, "requested_by" text null, "problem_id" text null, "sent_at" timestamptz null, "outcome_was_late" boolean not null default false, "repeat_warned" boolean not null default false, "origin_record_id" text null, "record_id" text null, "record_claimed_at" timestamptz null, "finished_at" timestamptz null, "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null, "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_operation_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_operation_deleted_at" ON "sibs_operation" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_operation_merchant_transaction_id_unique" ON "sibs_operation" ("merchant_transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_operation_spg_transaction_id" ON "sibs_operation" ("spg_transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_operation_transaction_id" ON "sibs_operation" ("transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_operation_due_at" ON "sibs_operation" ("due_at") WHERE due_at IS NOT NULL AND deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_payment_request" ("id" text not null, "token" text not null, "state" text check ("state" in ('draft', 'open', 'settled', 'closed')) not null default 'draft', "method" text check ("method" in ('mbway', 'multibanco', 'card')) not null, "phone" text null, "amount_cents" integer not null, "payment_session_id" text not null, "payment_collection_id" text null, "payment_id" text null, "cart_id" text null, "order_id" text null, "order_display_id" integer null, "current_transaction_id" text null, "retries" integer not null default 0, "placed_at" timestamptz null, "gives_up_at" timestamptz null, "busy_until" timestamptz null, "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null, "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_payment_request_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_deleted_at" ON "sibs_payment_request" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_payment_request_token_unique" ON "sibs_payment_request" ("token") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_payment_request_payment_session_id_unique" ON "sibs_payment_request" ("payment_session_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_payment_id" ON "sibs_payment_request" ("payment_id") WHERE payment_id IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_order_id" ON "sibs_payment_request" ("order_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_order_display_id" ON "sibs_payment_request" ("order_display_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_urgent_due_at" ON "sibs_payment_request" ("urgent", "due_at") WHERE due_at IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_created_at" ON "sibs_payment_request" ("created_at") WHERE state = 'draft' AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_payment_request_with_phone" ON "sibs_payment_request" ("created_at") WHERE phone IS NOT NULL AND deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_problem" ("id" text not null, "kind" text check ("kind" in ('amount_mismatch', 'paid_after_cancel', 'paid_twice', 'paid_without_order', 'status_conflict', 'unresolved', 'apply_failed', 'operation_unconfirmed', 'refund_failed')) not null, "subject_id" text not null, "status" text check ("status" in ('open', 'resolved')) not null default 'open', "detail" jsonb not null, "transaction_id" text null, "order_id" text null, "order_display_id" integer null, "resolution" text check ("resolution" in ('cleared', 'refunded', 'attached', 'confirmed', 'dismissed')) null, "resolved_by" text null, "resolved_at" timestamptz null, "log" jsonb not null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_problem_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_deleted_at" ON "sibs_problem" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_problem_subject_id_kind_unique" ON "sibs_problem" ("subject_id", "kind") WHERE resolution IS DISTINCT FROM 'cleared' AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_status_kind_id" ON "sibs_problem" ("status", "kind", "id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_created_at" ON "sibs_problem" ("created_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_transaction_id" ON "sibs_problem" ("transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_order_id" ON "sibs_problem" ("order_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_problem_order_display_id" ON "sibs_problem" ("order_display_id") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_setting" ("id" text not null, "values" jsonb not null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_setting_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_setting_deleted_at" ON "sibs_setting" ("deleted_at") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_signal" ("id" text not null, "total" text not null, "last_at" timestamptz not null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_signal_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_signal_deleted_at" ON "sibs_signal" ("deleted_at") WHERE deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_transaction" ("id" text not null, "account_id" text not null, "request_id" text null, "merchant_transaction_id" text null, "spg_transaction_id" text null, "method" text check ("method" in ('mbway', 'multibanco', 'card')) not null, "is_hold" boolean not null default false, "amount_cents" integer not null, "state" text check ("state" in ('pending', 'uncertain', 'declined', 'failed', 'expired', 'canceled', 'authorized', 'paid')) not null default 'pending', "reason" text check ("reason" in ('not_accepted', 'refused_by_shopper', 'phone_not_registered', 'phone_invalid', 'insufficient_funds', 'declined', 'technical', 'not_started', 'timed_out', 'expired', 'canceled', 'amount_mismatch')) null, "deadline" timestamptz not null, "started_at" timestamptz null, "moved_at" timestamptz null, "moved_by" text check ("moved_by" in ('checkout', 'poll', 'webhook', 'shopper', 'admin', 'operation')) null, "paid_at" timestamptz null, "phone" text null, "entity" text null, "reference" text null, "form_context" text null, "form_signature" text null, "outcome" text check ("outcome" in ('waiting', 'processing', 'timeout', 'declined', 'error', 'expired', 'canceled', 'held', 'taken')) null, "answered_at" timestamptz null, "received_cents" integer null, "received_currency" text null, "destination" text check ("destination" in ('order', 'problem')) null, "applied_at" timestamptz null, "announced_state" text check ("announced_state" in ('pending', 'uncertain', 'declined', 'failed', 'expired', 'canceled', 'authorized', 'paid')) null, "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null, "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null, "woken_by" text check ("woken_by" in ('checkout', 'poll', 'webhook', 'shopper', 'admin', 'operation')) null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_transaction_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_deleted_at" ON "sibs_transaction" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_transaction_merchant_transaction_id_unique" ON "sibs_transaction" ("merchant_transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE UNIQUE INDEX IF NOT EXISTS "IDX_sibs_transaction_spg_transaction_id_unique" ON "sibs_transaction" ("spg_transaction_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_request_id" ON "sibs_transaction" ("request_id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_reference" ON "sibs_transaction" ("reference") WHERE reference IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_state_method_id" ON "sibs_transaction" ("state", "method", "id") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_created_at" ON "sibs_transaction" ("created_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_paid_at" ON "sibs_transaction" ("paid_at") WHERE paid_at IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_with_phone" ON "sibs_transaction" ("created_at") WHERE phone IS NOT NULL AND deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_transaction_urgent_due_at" ON "sibs_transaction" ("urgent", "due_at") WHERE due_at IS NOT NULL AND deleted_at IS NULL;`
    )

    this.addSql(
      `create table if not exists "sibs_webhook_key" ("id" text not null, "sealed_key" text not null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_webhook_key_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_webhook_key_deleted_at" ON "sibs_webhook_key" ("deleted_at") WHERE deleted_at IS NULL;`
    )
  }

  override async down(): Promise<void> {
    this.addSql(`drop table if exists "sibs_account" cascade;`)

    this.addSql(`drop table if exists "sibs_announcement" cascade;`)

    this.addSql(`drop table if exists "sibs_history_entry" cascade;`)

    this.addSql(`drop table if exists "sibs_notification" cascade;`)

    this.addSql(`drop table if exists "sibs_operation" cascade;`)

    this.addSql(`drop table if exists "sibs_payment_request" cascade;`)

    this.addSql(`drop table if exists "sibs_problem" cascade;`)

    this.addSql(`drop table if exists "sibs_setting" cascade;`)

    this.addSql(`drop table if exists "sibs_signal" cascade;`)

    this.addSql(`drop table if exists "sibs_transaction" cascade;`)

    this.addSql(`drop table if exists "sibs_webhook_key" cascade;`)
  }
}
