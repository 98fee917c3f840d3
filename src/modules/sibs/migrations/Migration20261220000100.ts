import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** From 0.1.0 to 0.2.0. It only adds, so that the old code can run on while it is deployed. */
export class Migration20261220000100 extends Migration {
  override async up(): Promise<void> {
    this.lockLedger()
    this.addOrders()
    this.addPromotionReverts()
    this.addSavedMethods()
    this.addLookups()
    this.addEmails()
    this.addAccounts()
  }

  /** All or none, since taking them one by one could deadlock with a running worker. */
  private lockLedger(): void {
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        lock table "sibs_transaction", "sibs_operation", "sibs_payment_request",
          "sibs_history_entry", "sibs_problem";
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)
  }

  private addOrders(): void {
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

  private addPromotionReverts(): void {
    this.addSql(`create table if not exists "sibs_promotion_revert" (
      "id" text not null, "state" text check ("state" in ('begun', 'made', 'unknown')) not null,
      "before" jsonb not null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_promotion_revert_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_promotion_revert_deleted_at"
      on "sibs_promotion_revert" ("deleted_at") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_promotion_revert_state"
      on "sibs_promotion_revert" ("state") where state = 'begun' and deleted_at is null;`)
  }

  private addSavedMethods(): void {
    this.allow(
      "sibs_transaction",
      "reason",
      `not_accepted refused_by_shopper phone_not_registered phone_invalid insufficient_funds
       declined technical not_started timed_out expired canceled amount_mismatch over_limit
       card_expired method_inactive`
    )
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

  private addLookups(): void {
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

  private addEmails(): void {
    this.addSql(`create table if not exists "sibs_email" (
      "id" text not null,
      "kind" text check ("kind" in ('reference', 'link', 'reference_reminder', 'link_reminder', 'ended')) not null,
      "request_id" text not null, "reference" text null, "due_at" timestamptz null,
      "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null,
      "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_email_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_email_deleted_at"
      on "sibs_email" ("deleted_at") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_email_due_at"
      on "sibs_email" ("due_at") where deleted_at is null;`)
  }

  private addAccounts(): void {
    this.addSql(`alter table "sibs_account"
      add column if not exists "profile_id" text null,
      add column if not exists "mode" text check ("mode" in ('live', 'test')) null,
      add column if not exists "home" jsonb null;`)
    this.addSql(`alter table "sibs_webhook_key" add column if not exists "profile_id" text null;`)
  }

  /** Only values are added, so the rows that are there need no scan. */
  private allow(table: string, column: string, values: string): void {
    const name = `${table}_${column}_check`
    const list = values.split(/\s+/).map((value) => `'${value}'`)
    this.addSql(`alter table "${table}" drop constraint if exists "${name}",
      add constraint "${name}" check ("${column}" in (${list.join(", ")})) not valid;`)
  }
}
