import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Stores what a payment's balance needs. It only adds, so that the old code can run on meanwhile. */
export class Migration20261224000200 extends Migration {
  override async up(): Promise<void> {
    this.lockLedger()
    this.addColumns()
    this.fillFromProblems()
  }

  /** All or none, since taking them one by one could deadlock with a running worker. */
  private lockLedger(): void {
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        lock table "sibs_transaction", "sibs_operation", "sibs_payment_request",
          "sibs_outside_operation", "sibs_problem";
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)
  }

  private addColumns(): void {
    this.addSql(`alter table "sibs_transaction"
      add column "reversed_at" timestamptz null, add column "reversed_as" text null;`)
    this.addSql(`alter table "sibs_operation"
      add column "replaces_id" text null, add column "denied_at" timestamptz null,
      add column "keeps_debt" boolean not null default false;`)
    this.addSql(`alter table "sibs_outside_operation" add column "occurred_at" timestamptz null;`)
    this.addSql(`alter table "sibs_problem" drop constraint "sibs_problem_kind_check",
      add constraint "sibs_problem_kind_check" check ("kind" in ('amount_mismatch',
        'paid_after_cancel', 'paid_twice', 'paid_without_order', 'status_conflict', 'unresolved',
        'apply_failed', 'operation_unconfirmed', 'refund_failed', 'overpaid', 'changed_at_sibs',
        'reversed', 'credit_held', 'hold_released', 'unknown_record', 'test_money',
        'hold_expiring'));`)
  }

  private fillFromProblems(): void {
    const standing = `p.deleted_at is null and p.resolution is distinct from 'cleared'`
    const aboutFailure = `p.kind in ('refund_failed', 'reversed') and ${standing}`
    // Status may have relented since a problem was closed, so it is asked again.
    this.addSql(`update "sibs_transaction" t
      set reversed_at = p.created_at, reversed_as = coalesce(p.detail ->> 'status', ''), due_at = now()
      from "sibs_problem" p where p.subject_id = t.id and p.kind = 'reversed' and ${standing};`)
    this.addSql(`update "sibs_operation" o set denied_at = p.created_at
      from "sibs_problem" p where p.subject_id = o.id and o.state = 'refused' and ${aboutFailure};`)
    // A retry that failed in its turn may have a problem of its own, which goes on speaking for it.
    this.addSql(`update "sibs_operation" o set replaces_id = failed.id
      from "sibs_problem" p join "sibs_operation" failed on failed.id = p.subject_id
      where o.problem_id = p.id and p.kind in ('refund_failed', 'reversed')
        and (o.denied_at is null or o.record_id is distinct from failed.record_id);`)
    // Several likely payments were only the newest ones.
    this.addSql(`update "sibs_problem" set detail = jsonb_set(detail, '{likely}', '[]')
      where status = 'open' and jsonb_array_length(detail -> 'likely') > 1;`)
    // An order with a hold needs a look, which sets the time of its warning.
    this.addSql(`update "sibs_payment_request" set due_at = now()
      where due_at is null
        and id in (select request_id from "sibs_transaction" where state = 'authorized');`)
  }
}
