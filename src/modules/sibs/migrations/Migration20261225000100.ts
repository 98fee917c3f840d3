import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Stores what a cart was paid for, and by whom. It only adds, so that the old code can run on meanwhile. */
export class Migration20261225000100 extends Migration {
  override async up(): Promise<void> {
    // All or none, since taking them one by one could deadlock with a running worker.
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        lock table "sibs_transaction", "sibs_problem";
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)

    this.addSql(`create table "sibs_cart_copy" ("id" text not null, "cart_id" text not null,
      "contents" jsonb not null, "needs" jsonb not null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_cart_copy_pkey" primary key ("id"));`)
    for (const column of ["deleted_at", "created_at"]) {
      this.addSql(`create index "IDX_sibs_cart_copy_${column}" on "sibs_cart_copy" ("${column}")
        where deleted_at is null;`)
    }

    this.addSql(`alter table "sibs_transaction" add column "buyer_id" text null;`)
    this.addSql(`alter table "sibs_problem" drop constraint "sibs_problem_kind_check",
      add constraint "sibs_problem_kind_check" check ("kind" in ('amount_mismatch',
        'paid_after_cancel', 'paid_twice', 'paid_without_order', 'status_conflict', 'unresolved',
        'apply_failed', 'operation_unconfirmed', 'refund_failed', 'overpaid', 'changed_at_sibs',
        'reversed', 'credit_held', 'hold_released', 'unknown_record', 'test_money',
        'hold_expiring', 'leftover_order')),
      drop constraint "sibs_problem_resolution_check",
      add constraint "sibs_problem_resolution_check" check ("resolution" in ('cleared', 'refunded',
        'attached', 'confirmed', 'dismissed', 'recorded', 'discarded', 'placed'));`)
  }
}
